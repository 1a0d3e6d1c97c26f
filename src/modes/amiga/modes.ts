import type { OptionSpecs } from "../../core/options.ts";
import type { Mode } from "../mode.ts";
import { withDisplay } from "./display.ts";
import { analyzeAmiga } from "./exact/analyze.ts";
import { exactPalette } from "./exact/shared-palette.ts";
import { AMIGA_OPTIONS, CHIPSET_OPTION, PLANES_OPTION } from "./options.ts";
import type { AmigaScreen } from "./screen.ts";

function amigaMode(id: AmigaScreen["mode"], description: string, options: OptionSpecs = {}): Mode {
  return {
    id,
    description,
    screenSize: { width: 320, height: 256 },
    largest: { width: 65_535, height: 65_535 },
    pixelWidth: 1,
    transparent: true,
    options: { ...AMIGA_OPTIONS, ...options },
    analyze: (picture, settings) => analyzeAmiga(id, picture, settings),
    async approximate(picture, settings) {
      const { approximateAmiga } = await import("./approximate/index.ts");
      return withDisplay(await approximateAmiga(id, picture, settings), picture, settings.options);
    },
    async choosePalette(pictures, settings) {
      const exact = exactPalette(id, pictures, settings);
      if (exact) return exact;
      const { chooseAmigaPalette } = await import("./approximate/index.ts");
      return chooseAmigaPalette(id, pictures, settings);
    },
  };
}

export const amigaModes: readonly Mode[] = [
  amigaMode("amiga-ocs", "up to 32 of 4096 colours; 16 in hires", PLANES_OPTION),
  amigaMode("amiga-aga", "up to 256 colours of 24 bits", PLANES_OPTION),
  amigaMode("amiga-ehb", "32 of 4096 colours, and each at half brightness", CHIPSET_OPTION),
  amigaMode("amiga-ham6", "4096 colours: each pixel is one of 16, or changes one channel of the last", CHIPSET_OPTION),
  amigaMode("amiga-sham", "HAM6 with 16 new registers on each line", CHIPSET_OPTION),
  amigaMode("amiga-ham8", "each pixel is one of 64 colours, or changes the top 6 bits of one channel of the last"),
];
