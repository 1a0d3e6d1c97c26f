// A drawing with flat colours, smoothed edges and text. Its black, white and yellow are colours that the devices have.
import { drawPng, hex } from "./paint.mjs";

const [BLACK, WHITE, YELLOW, NAVY, RED, TEAL, SAND] = [
  0x000000, 0xffffff, 0xffcc33, 0x223377, 0xd8403a, 0x2a9d8f, 0xe9c9a0,
].map(hex);

/** Seven rows of five bits, each row a digit in base 32. */
const GLYPHS = {
  A: "ehhvhhh",
  C: "ehggghe",
  E: "vgguggv",
  F: "vgguggg",
  H: "hhhvhhh",
  I: "e44444e",
  L: "ggggggv",
  M: "hrllhhh",
  N: "hppljjh",
  O: "ehhhhhe",
  P: "uhhuggg",
  R: "uhhukih",
  S: "fgge11u",
  T: "v444444",
  U: "hhhhhhe",
  Y: "hha4444",
};

function inText(text, left, top, across, down, x, y) {
  const [column, row] = [Math.floor((x - left) / across), Math.floor((y - top) / down)];
  const bits = GLYPHS[text[Math.floor(column / 6)]]?.[row];
  return bits !== undefined && ((Number.parseInt(bits, 32) << (column % 6)) & 16) !== 0;
}

function rocket(x, y) {
  const [along, side] = [(x - 236 - (y - 100)) * Math.SQRT1_2, Math.abs(x - 236 + (y - 100)) * Math.SQRT1_2];
  const hull = 19 * (1 - ((along + 4) / 56) ** 2);
  const fromWindow = Math.hypot(along - 10, side);
  if (fromWindow < 10) return fromWindow < 7 ? TEAL : BLACK;
  if (along > -38 && side < hull) return along > 28 ? RED : WHITE;
  if (along > -52 && along < -10 && side < Math.min(30, 8 - along * 0.8) && side > -along * 1.2 - 34) return RED;
  if (along <= -38 && side < (along + 78) / 4) return side < (along + 62) / 4 ? WHITE : YELLOW;
  return undefined;
}

function poster(x, y) {
  if (y > 168) return inText("PRESS FIRE TO PLAY", 52, 177, 2, 2, x, y) ? WHITE : BLACK;
  if (inText("MOON", 16, 18, 6, 6, x, y)) return YELLOW;
  if (inText("MOON", 20, 21, 6, 6, x, y)) return BLACK;
  if (inText("POST", 16, 70, 4, 4, x, y)) return WHITE;
  if (inText("MAIL FOR THE STARS", 16, 108, 1, 1, x, y)) return WHITE;
  const moon = Math.hypot(x - 90, y - 330) < 200;
  const crater = [
    [40, 152, 13],
    [104, 146, 9],
    [150, 158, 11],
  ].some(([u, v, size]) => Math.hypot(x - u, (y - v) * 2.5) < size);
  const star = [
    [190, 22],
    [296, 128],
    [262, 16],
    [166, 84],
    [236, 152],
  ].some(([u, v]) => Math.sqrt(Math.abs(x - u)) + Math.sqrt(Math.abs(y - v)) < 2.6);
  return rocket(x, y) ?? (moon ? (crater ? RED : SAND) : star ? YELLOW : NAVY);
}

export const drawPoster = () => drawPng(320, 200, 4, poster);
