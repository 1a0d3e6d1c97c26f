// Draws docs/images/devices.png: one source, and what each device shows for it.
import { readFileSync, writeFileSync } from "node:fs";
import { type ConvertOptions, convert } from "../src/index.ts";

const source = readFileSync("fixtures/art/sunset.png");
const VIEWS: ConvertOptions[] = [
  { size: "320x200" },
  { mode: "cybiko", palette: "lcd", scale: 2 },
  { mode: "c64-multicolor", effort: "best" },
  { mode: "amiga-ocs", size: "320x200", effort: "best" },
];

const frames = [];
for (const view of VIEWS) frames.push(...(await convert(source, { ...view, format: "png" })).document.frames);
const { bytes } = await convert({ frames }, { format: "png", columns: VIEWS.length, spacing: 8 });
writeFileSync("docs/images/devices.png", bytes);
