// The stand-in character ROM: our own letters, heavy on the left, and PETSCII's lines and blocks drawn by rule.

import { CAPITALS, SHAPES, SIGNS, SMALL_LETTERS } from "./glyphs.ts";

type Glyph = (x: number, y: number) => boolean;

/** Reads glyphs that are drawn side by side, in bands of eight rows. */
function glyphsOf(sheet: string): Glyph[] {
  return sheet
    .trim()
    .split("\n\n")
    .flatMap((band) => {
      const rows = band.split("\n").map((row) => row.split(" "));
      return rows[0].map(
        (_, i): Glyph =>
          (x, y) =>
            rows[y][i][x] === "#",
      );
    });
}

const box =
  (left: number, top: number, right: number, bottom: number): Glyph =>
  (x, y) =>
    x >= left && x <= right && y >= top && y <= bottom;
const rows = (top: number, bottom = top + 1): Glyph => box(0, top, 7, bottom);
const columns = (left: number, right = left + 1): Glyph => box(left, 0, right, 7);
const joined =
  (...parts: Glyph[]): Glyph =>
  (x, y) =>
    parts.some((part) => part(x, y));

/** Screen codes 64 to 127 of the upper-case set. */
function graphics([spade, heart, club, diamond, pi]: Glyph[]): Glyph[] {
  const [up, down, left, right] = [box(3, 0, 4, 4), box(3, 3, 4, 7), box(0, 3, 4, 4), box(3, 3, 7, 4)];
  const ring =
    (centreX: number, centreY: number, inner: number, outer: number): Glyph =>
    (x, y) => {
      const squared = (x - centreX) ** 2 + (y - centreY) ** 2;
      return squared >= inner ** 2 && squared < outer ** 2;
    };
  const arc = (x: number, y: number): Glyph => ring(x, y, 3, 5);
  const falling: Glyph = (x, y) => x === y || x === y + 1;
  const rising: Glyph = (x, y) => falling(7 - x, y);
  const checker: Glyph = (x, y) => ((x + y) & 1) === 0;
  return [
    ...[rows(3), spade, columns(3), rows(3), rows(2), rows(1), rows(4), columns(2)],
    ...[columns(4), arc(-0.5, 7.5), arc(7.5, -0.5), arc(-0.5, -0.5), joined(columns(0), rows(6)), falling, rising],
    ...[joined(columns(0), rows(0)), joined(columns(6), rows(0)), ring(3.5, 3.5, 0, 3.2), rows(5), heart, columns(1)],
    ...[arc(7.5, 7.5), joined(falling, rising), ring(3.5, 3.5, 2, 3.2), club, columns(5), diamond],
    ...[joined(rows(3), columns(3)), (x: number, y: number) => x < 4 && checker(x, y), columns(3), pi],
    ...[(x: number, y: number) => x >= y, joined(), columns(0, 3), rows(4, 7), rows(0, 0), rows(7, 7), columns(0, 0)],
    ...[checker, columns(7, 7), (x: number, y: number) => y > 3 && checker(x, y), (x: number, y: number) => x + y < 8],
    ...[columns(6), joined(columns(3), right), box(4, 4, 7, 7), joined(up, right), joined(down, left), rows(6)],
    ...[joined(down, right), joined(rows(3), up), joined(rows(3), down), joined(columns(3), left), columns(0)],
    ...[columns(0, 2), columns(5, 7), rows(0), rows(0, 2), rows(5, 7), joined(columns(6), rows(6)), box(0, 4, 3, 7)],
    ...[box(4, 0, 7, 3), joined(up, left), box(0, 0, 3, 3), joined(box(0, 0, 3, 3), box(4, 4, 7, 7))],
  ];
}

/** Both sets, each of 128 characters and then the same reversed. */
export function standInFont(): Uint8Array {
  const capitals = glyphsOf(CAPITALS);
  const shapes = glyphsOf(SHAPES);
  const upper = [...capitals, ...glyphsOf(SIGNS), ...graphics(shapes)];
  const lower = [...upper];
  lower.splice(1, 26, ...glyphsOf(SMALL_LETTERS));
  lower.splice(65, 26, ...capitals.slice(1, 27));
  lower[94] = (x, y) => ((x ^ y) & 2) === 0;
  lower[95] = (x, y) => ((x - y) & 3) === 0;
  lower[105] = (x, y) => ((x + y) & 3) === 3;
  lower[122] = shapes[5];

  const rom = new Uint8Array(0x1000);
  [...upper, ...lower].forEach((glyph, index) => {
    const at = (index < 128 ? index : index + 128) * 8;
    for (let y = 0; y < 8; y++) {
      for (let x = 0; x < 8; x++) if (glyph(x, y)) rom[at + y] |= 0x80 >> x;
      rom[at + 0x400 + y] = ~rom[at + y];
    }
  });
  return rom;
}
