// Balloon. Everything is drawn in wide pixels.
import { COLODORE } from "../../devices/c64/colors.ts";
import { chance, fractal } from "../art/paint.mjs";
import { Canvas, dither } from "./canvas.mjs";

const [BLACK, WHITE, RED, , PURPLE, GREEN, BLUE, YELLOW, ORANGE, BROWN, PINK, , , , LIGHT_BLUE, LIGHT_GREY] =
  COLODORE.keys();

const BALLOON = `
  ....rwwr.... ..rrwrrwrr.. .rrwwrrwwrr. .rrwrrrrwrr. rrwwrrrrwwrr rrwwrrrrwwrr rrwwrrrrwwrr
  rrwwrrrrwwrr rrwwrrrrwwrr .rrwrrrrwrr. .rrwrrrrwrr. ..rwwrrwwr.. ..rrwrrwrr.. ...rwrrwr...
  ....rrrr.... ....k..k.... ....k..k.... ....kkkk.... ....kwwk.... ....kkkk.... ....kkkk....`;

const HOUSE = `
  ...........bb... ...........bb... ....rrrrrrrbb... ...rrrrrrrrrr... ...rbrrbrrbrr... ..rrrrrrrrrrrr..
  ..rrrbrrbrrbrr.. .rrrrrrrrrrrrrr. .rrbrrbrrbrrbrr. rrrrrrrrrrrrrrrr rrrrrrrrrrrrrrrr .bbbbbbbbbbbbbb.
  .gggggggggggggg. .gggggggggggggg. .ggbbbggggggggg. .ggb.bgggbbbbgg. .ggb.bgggbrrbgg. .ggbbbgggbrrbgg.
  .ggb.bgggbrrbgg. .ggbbbgggbrrbgg. .ggggggggbrbbgg. .ggggggggbrrbgg. .ggggggggbrrbgg. .bbbbbbbbbbbbbb.`;

const TREE = `
  ...ee... ...ee... ..eeee.. ..eeeb.. ...ee... ..eeee.. ..eeeb.. .eeeeee. .eeeebb. ..eeee.. .eeeeee. .eeeeeb.
  eeeeeeee eeeeebbe .eeeeee. .eeeeeb. eeeeeeee eeeeeebe eeeebbbb .bbbbbb. ...bb... ...bb... ...bb... ...bb...`;

function bigBalloon(x, y, centre, top, radius) {
  const [across, down] = [((x + 0.5 - centre) * 2) / radius, (y - top) / radius - 1];
  const half = down < 0.45 ? Math.sqrt(1 - down ** 2) : 0.893 - (down - 0.45) * 0.78;
  if (down > 1.3) {
    if (down > 1.82 || Math.abs(across) > 0.23) return undefined;
    return down > 1.55 || Math.abs(across) > 0.23 - 2 / radius ? BLACK : undefined;
  }
  if (!(Math.abs(across) < half)) return undefined;
  if (Math.abs(across) > half - 2 / radius || down < -0.97) return BLACK;
  const gore = Math.floor((Math.asin(across / half) / Math.PI + 0.5) * 7);
  const light = 0.62 - (0.6 * across) / half - 0.12 * down;
  return dither(gore & 1 ? [PINK, YELLOW, YELLOW] : [RED, RED, PINK], light, x, y, 2);
}

function dusk(x, y) {
  const far = 128 + 44 * fractal(x / 26 + 3, 1);
  const near =
    160 +
    26 * fractal(x / 40, 7) -
    (x % 5 < 3 && x > 96 ? 9 * chance(Math.floor(x / 5), 2) * (x % 5 === 1 ? 1 : 0.4) : 0);
  if (y > near) return BLACK;
  if (y > far) return dither([PURPLE, BLUE], (y - far + 3) / 12, x, y);
  const sun = Math.hypot((x - 42) * 2, y - 142);
  if (sun < 19) return WHITE;
  if (y < 70 && chance(x, y) > 0.994) return LIGHT_BLUE;
  const streaks = 0.16 * (fractal(x / 30, y / 5, 3) - 0.5) * (y / 120);
  return dither([BLACK, BLUE, PURPLE, PINK, YELLOW], y / 178 + streaks + Math.max(0, 0.3 - sun / 260), x, y, 1.5);
}

/** Keeps each cell to black and its three most used colours. */
function withinCells(canvas) {
  const brightness = (color) => [16, 8, 0].reduce((sum, shift) => sum + ((COLODORE[color] >> shift) & 255), 0);
  return canvas.paint((x, y, color) => {
    const uses = new Array(16).fill(0);
    for (let i = 0; i < 32; i++) uses[canvas.indices[((y & ~7) + (i >> 2)) * canvas.width + (x & ~3) + (i & 3)]]++;
    const kept = [...uses.keys()].filter((each) => each !== BLACK && uses[each]).sort((a, b) => uses[b] - uses[a]);
    const apart = (other) => Math.abs(brightness(other) - brightness(color)) + Number(other !== color);
    return [BLACK, ...kept.slice(0, 3)].sort((a, b) => apart(a) - apart(b))[0];
  });
}

function title() {
  const lettering = (share, x, y) => dither([WHITE, YELLOW, ORANGE], share * 0.9, x, y, 2);
  const canvas = new Canvas(160, 200, COLODORE)
    .paint(dusk)
    .paint((x, y) => bigBalloon(x, y, 122, 52, 38) ?? bigBalloon(x, y, 78, 96, 11))
    .heading("BALLOON", 10, [2.5, 4.4], BLACK, lettering)
    .text("PRESS FIRE", 40, 188, LIGHT_BLUE);
  return withinCells(canvas).picture({ pixelWidth: 2 });
}

/** The sky and two shared colours, and one of the first eight in each cell. */
function level() {
  const colors = { b: BROWN, g: LIGHT_GREY, r: RED, e: GREEN };
  const canvas = new Canvas(160, 200, COLODORE).paint((x, y) => {
    if (y >= 176) return (y & 7) === (x & 3) * 2 && ((x >> 2) + (y >> 3)) % 3 === 0 ? LIGHT_GREY : BROWN;
    if (y >= 168) return y < 173 + (x & 1) * 2 - (x & 2) ? GREEN : BROWN;
    const ridge = Math.min(
      ...[
        [20, 72],
        [56, 96],
        [104, 64],
        [140, 88],
      ].map(([at, top]) => top + 2 * Math.abs(x + 0.5 - at) - 1),
    );
    if (y < ridge) return LIGHT_BLUE;
    if (y < 96 + (x & 3) * 2 - (x & 4) && y - ridge < 24) return WHITE;
    return dither([LIGHT_GREY, LIGHT_BLUE], (y - 104) / 56, x, y);
  });
  const puffs = [
    [5, 10, 6],
    [12, 8, 8],
    [19, 11, 5],
  ];
  for (const [left, top] of [
    [12, 16],
    [68, 32],
    [120, 8],
  ]) {
    canvas.paint((x, y) => {
      const inside = puffs.some(([at, down, size]) => Math.hypot((x - left - at) * 1.2, y - top - down) < size);
      return inside && y - top < 14 ? dither([WHITE, LIGHT_GREY], (y - top - 8) / 6, x, y) : undefined;
    });
  }
  for (const left of [28, 92, 116]) canvas.stamp(HOUSE, left, 144, colors);
  for (const left of [4, 12, 52, 72, 80, 140, 148]) canvas.stamp(TREE, left, 144, colors);
  return canvas.picture({ pixelWidth: 2 });
}

function balloon() {
  const canvas = new Canvas(12, 21, COLODORE).paint(() => LIGHT_BLUE);
  return canvas.stamp(BALLOON, 0, 0, { r: RED, w: YELLOW, k: BLACK }).picture({ pixelWidth: 2, clear: LIGHT_BLUE });
}

export const c64 = { title, level, balloon };
