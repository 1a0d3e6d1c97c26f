// Converts our own pictures for docs/dithering.md. Build first.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { convert } from "../../dist/index.js";

const MODES = {
  sunset: ["c64-hires", "c64-multicolor", "c64-fli", "amiga-ocs", "amiga-ehb", "amiga-ham6"],
  poster: ["c64-hires", "amiga-ocs"],
  gradient: ["c64-multicolor", "amiga-ham6"],
};
const DITHERS = ["auto", "none", "floyd-steinberg", "atkinson", "bayer4", "checker", "blue-noise", "sierra"];

const folder = new URL("../../docs/gallery/", import.meta.url);
mkdirSync(folder, { recursive: true });

async function show(art, name, options) {
  const source = readFileSync(new URL(`../../fixtures/art/${art}.png`, import.meta.url));
  const { bytes } = await convert(source, { format: "png", ...options });
  writeFileSync(new URL(`${art}-${name}.png`, folder), bytes);
}

for (const [art, modes] of Object.entries(MODES)) {
  for (const mode of modes) await show(art, mode, { mode, size: "320x200" });
}
for (const dither of DITHERS) await show("sunset", dither, { mode: "cybiko", dither, size: "160x100" });
