import { COLODORE } from "../../devices/c64/colors.ts";
import { startTask } from "../../src/core/task.ts";
import { getMode } from "../../src/modes/registry.ts";
import { render } from "../../src/modes/render.ts";
import { comparePictures } from "../../src/picture/compare.ts";
import { toRgba } from "../../src/picture/pixels.ts";

export const settings = (options = {}, more = {}) => ({
  dither: "auto",
  ditherStrength: 1,
  effort: "fast",
  options,
  task: startTask(),
  ...more,
});

/** Locates and analyses, as `check` does. */
export function examine(id, source, options = {}, more = {}) {
  const mode = getMode(id);
  const given = settings(options, more);
  const located = mode.locate?.(source, given) ?? { picture: source };
  const analysis = mode.analyze(located.picture, { ...given, options: { ...located.options, ...options } });
  return { violations: [], ...located, ...analysis, notices: given.task.notices.map(({ message }) => message) };
}

export function fitted(id, source, options, more) {
  const { screen, violations } = examine(id, source, options, more);
  if (!screen) throw new Error(`no fit: ${violations[0].message}`);
  return screen;
}

/** How many pixels of a screen differ from a picture. */
export const differences = (screen, picture, palette) => comparePictures(render(screen, palette), picture).pixels;

export const cellsOf = ({ violations }) => violations.flatMap(({ cell }) => (cell ? [cell] : []));

/** A picture from a function of x and y that gives a C64 colour number, or undefined for a clear pixel. */
export function c64Art(width, height, numberAt, palette = COLODORE) {
  const clear = 16;
  const numbers = new Uint8Array(width * height).map((_, at) => numberAt(at % width, Math.floor(at / width)) ?? clear);
  const paletteAlpha = new Uint8Array(17).fill(255, 0, clear);
  return toRgba(indexed(width, numbers, [...palette, 0], { paletteAlpha }));
}

export function indexed(width, indices, palette, more = {}) {
  const height = indices.length / width;
  return {
    kind: "indexed",
    width,
    height,
    indices: Uint8Array.from(indices),
    palette: Uint32Array.from(palette),
    ...more,
  };
}

/** Well-mixed bits from a few small numbers. */
export function hash(...numbers) {
  return numbers.reduce((state, number) => {
    const mixed = Math.imul(state ^ (number + 1), 0x9e3779b1);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 5) ^ (mixed >>> 20);
  }, 7);
}
