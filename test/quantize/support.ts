import { readFileSync } from "node:fs";
import { startTask } from "../../src/core/task.ts";
import { TO_LINEAR } from "../../src/picture/color.ts";
import { crop, subsample } from "../../src/picture/geometry.ts";
import { colorsOf } from "../../src/picture/pixels.ts";
import { fromPng } from "../support/pictures.ts";

export const settings = (changes = {}) => ({
  dither: "auto",
  ditherStrength: 1,
  effort: "normal",
  options: {},
  task: startTask(),
  ...changes,
});

const art = (name) => fromPng(readFileSync(new URL(`../../fixtures/art/${name}.png`, import.meta.url)));

export const poster = art("poster");
/** 320x200. */
export const scene = subsample(art("sunset"), 2, 2);
/** The balloon and the peaks behind it, 64x48. */
export const detail = crop(scene, { x: 52, y: 30, width: 64, height: 48 });

/** The different colours in an area. */
export const colorsIn = (picture, x, y, width, height) => [
  ...new Set(colorsOf(crop(picture, { x, y, width, height }))),
];

export const meanLight = (picture) =>
  colorsOf(picture).reduce((sum, color) => sum + TO_LINEAR[color & 255], 0) / (picture.width * picture.height);
