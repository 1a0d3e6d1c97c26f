// Prowl: a cat on a wall, in the LCD's four greys.
import { LCD_GREYS } from "../../devices/cybiko/hd66421.ts";
import { chance, fractal } from "../art/paint.mjs";
import { Canvas, dither } from "./canvas.mjs";

const [WHITE, LIGHT, DARK, BLACK] = [0, 1, 2, 3];

const CAT = `
  .kk............k....k... kk.............kk..kk... k..............kkkkkk... k.............kkkkkkkk..
  kk............kkwkkwkk.. .kk...........kkwkkwkk.. ..kk..kkkkkk..kkkkkkkkk. ...kkkkkkkkkkkkkkkwkkk..
  ....kkkkkkkkkkkkkkkkk... ....kkkkkkkkkkkkkkkk.... ....kkkkkkkkkkkkkkw..... ....kkkkk..kkkkkkkw.....
  ...kkk.kk.....kk.kkk.... ...kk..kk.....kk..kk.... ...kk..kk.....kk..kk.... ...www.www....www.www...`;

function sky(x, y) {
  const moon = Math.hypot(x - 128, y - 24);
  if (moon < 15) return dither([WHITE, LIGHT], (fractal(x / 5, y / 5, 2) - 0.5) * 4, x, y);
  if (y < 44 && chance(x, y) > 0.988) return WHITE;
  return dither([BLACK, DARK, LIGHT, WHITE], Math.max(y / 78, 0.55 - (moon - 15) / 30), x, y, 1.6);
}

function town(x, y) {
  const [house, within] = [Math.floor((x + 5) / 14), (x + 5) % 14];
  const roof = 44 + Math.floor(13 * chance(house, 3)) + (house % 3 === 0 ? Math.abs(within - 6) - 5 : 0);
  if (y < roof - (within === 9 || within === 10 ? 3 : 0)) return undefined;
  if (within === 13) return LIGHT;
  const window = within % 4 > 1 && within < 12 && y % 6 < 3 && y > roof + 3 && y < 66;
  if (window) return chance(x - (within % 4), y - (y % 6)) > 0.5 ? WHITE : LIGHT;
  return dither([DARK, LIGHT], (y - 60) / 10, x, y);
}

function wall(x, y) {
  if (y < 84) return undefined;
  if (y < 88) return [BLACK, LIGHT, DARK, BLACK][y - 84];
  const mortar = y % 4 === 3 || (x + (y & 4)) % 8 === 0;
  return mortar ? BLACK : DARK;
}

function roofs() {
  const canvas = new Canvas(160, 100, LCD_GREYS).paint(sky).paint(town).paint(wall);
  const word = new Canvas(104, 32, LCD_GREYS).paint(() => DARK);
  word.heading("PROWL", 8, [2.3, 2.4], BLACK, (share, x, y) => dither([WHITE, LIGHT], share * 1.6 - 0.6, x, y));
  const lettering = (x, y) => (x < 104 && y < 32 ? word.indices[y * 104 + x] : DARK);
  return canvas.paint((x, y) => (lettering(x, y) === DARK ? undefined : lettering(x, y))).picture();
}

/** Facing right, then left. The program leaves out the light grey. */
function cat() {
  const mirrored = CAT.replace(/\S+/g, (row) => [...row].reverse().join(""));
  const colors = { k: BLACK, w: WHITE };
  const sheet = new Canvas(48, 16, LCD_GREYS).paint(() => LIGHT);
  return sheet.stamp(CAT, 0, 0, colors).stamp(mirrored, 24, 0, colors).picture();
}

export const cybiko = { roofs, cat };
