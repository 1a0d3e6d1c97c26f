// Makes fixtures/cybiko again, with Debian's gcc-h8300-hms and mame:  npx tsx scripts/cybiko/make-fixtures.ts
import { writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { packPixels } from "../../src/binary/packed-pixels.ts";
import type { CybikoScreen } from "../../src/modes/cybiko/screen.ts";
import { encode } from "../../src/pipeline/encode.ts";
import { runInMame } from "./mame.ts";
import { buildProgram } from "./toolchain.ts";

/** MAME's four shades at the viewer's levels, and ours. */
const GREYS = new Map([
  [255, 255],
  [172, 170],
  [82, 85],
  [0, 0],
]);

/** Rings around a point off centre, so that no flip or shift looks the same. */
function pattern(): CybikoScreen {
  const values = Uint8Array.from(
    { length: 16_000 },
    (_, i) => ((((i % 160) - 53) ** 2 + (Math.floor(i / 160) - 31) ** 2) >> 6) & 3,
  );
  return { mode: "cybiko", width: 160, height: 100, data: packPixels(values, 160, 100, 2) };
}

function screenInMame(image: Uint8Array): Buffer {
  const shot = PNG.sync.read(runInMame(image, 60).png);
  shot.data.forEach((shade, i) => {
    const grey = GREYS.get(shade);
    if (grey === undefined) throw new Error(`MAME shows the unexpected shade ${shade}`);
    shot.data[i] = grey;
  });
  return PNG.sync.write(shot, { colorType: 0 });
}

const chips = buildProgram("chips.c");
const files = {
  "pattern.pic": (await encode(pattern(), { format: "cybiko-pic" })).bytes,
  "viewer.mame.png": screenInMame((await encode(pattern(), { format: "cybiko-boot" })).bytes),
  "chips.boot": chips,
  "chips.mame.png": screenInMame(chips),
};
for (const [name, bytes] of Object.entries(files)) writeFileSync(`fixtures/cybiko/${name}`, bytes);
