import type { Mode } from "../mode.ts";
import { analyzeCybiko, LARGEST, LCD, locateCybiko } from "./exact.ts";
import type { CybikoScreen } from "./screen.ts";

function cybikoMode(id: CybikoScreen["mode"], description: string): Mode {
  return {
    id,
    description,
    screenSize: LCD,
    largest: LARGEST,
    pixelWidth: 1,
    transparent: false,
    options: {},
    locate: locateCybiko,
    analyze: (picture, settings) => analyzeCybiko(id, picture, settings),
    async approximate(picture, settings) {
      const { approximateCybiko } = await import("./approximate/index.ts");
      return approximateCybiko(id, picture, settings);
    },
  };
}

export const cybikoModes: readonly Mode[] = [
  cybikoMode("cybiko", "4 greys"),
  cybikoMode("cybiko-mono", "black and white"),
  cybikoMode("cybiko-xpic", "13 greys, shown by alternating frames"),
];
