// Draws the examples' art: npx tsx scripts/examples/draw.mjs
import { writeFileSync } from "node:fs";
import { encode } from "../../src/index.ts";
import { amiga } from "./amiga.mjs";
import { c64 } from "./c64.mjs";
import { cybiko } from "./cybiko.mjs";

for (const [device, pictures] of Object.entries({ c64, amiga, cybiko })) {
  for (const [name, draw] of Object.entries(pictures)) {
    const { bytes } = await encode(draw(), { format: "png" });
    writeFileSync(new URL(`../../examples/${device}/art/${name}.png`, import.meta.url), bytes);
  }
}
