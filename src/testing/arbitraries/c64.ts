import fc from "fast-check";
import {
  BITMAP_SIZE,
  type C64BitmapScreen,
  type C64CharScreen,
  type C64FliScreen,
  type C64Screen,
  type C64SpriteScreen,
  CELLS,
  FLI_SCREENS,
  SCREEN_HEIGHT,
  SPRITE_HEIGHT,
  SPRITE_SIZE,
  SPRITE_WIDTH,
} from "../../modes/c64/screen.ts";
import { type SizeConstraints, sizesWithin } from "./sizes.ts";
import { between, bytes, fields, sometimes, take, values } from "./values.ts";

const COLORS = 16;
const CELL = { width: 8, height: 8 };
const SPRITE = { width: SPRITE_WIDTH, height: SPRITE_HEIGHT };
const ECM_CHARACTERS = 64;

const color = (): fc.Arbitrary<number> => between(0, COLORS - 1);

export function c64Screens(mode: C64Screen["mode"], constraints: SizeConstraints): fc.Arbitrary<C64Screen> {
  switch (mode) {
    case "c64-hires":
    case "c64-multicolor":
      return bitmaps(mode);
    case "c64-fli":
    case "c64-afli":
      return fliBitmaps(mode);
    case "c64-sprites":
    case "c64-sprites-multicolor":
      return spriteSheets(mode, constraints);
    default:
      return characterMaps(mode, constraints);
  }
}

/** Colours in a part of memory that only some modes show. */
const colorsIf = (shown: boolean, length: number): fc.Arbitrary<Uint8Array> => bytes(length, shown ? COLORS : 1);

function bitmaps(mode: C64BitmapScreen["mode"]): fc.Arbitrary<C64BitmapScreen> {
  const multicolor = mode === "c64-multicolor";
  return fields({
    mode: fc.constant(mode),
    bitmap: bytes(BITMAP_SIZE),
    screenRam: bytes(CELLS),
    colorRam: colorsIf(multicolor, CELLS),
    background: multicolor ? color() : fc.constant(0),
    border: color(),
  });
}

function fliBitmaps(mode: C64FliScreen["mode"]): fc.Arbitrary<C64FliScreen> {
  return fields({
    mode: fc.constant(mode),
    bitmap: bytes(BITMAP_SIZE),
    screenRams: bytes(FLI_SCREENS * CELLS),
    colorRam: colorsIf(mode === "c64-fli", CELLS),
    backgrounds: colorsIf(mode === "c64-fli", SCREEN_HEIGHT),
    border: color(),
  });
}

function characterMaps(mode: C64CharScreen["mode"], constraints: SizeConstraints): fc.Arbitrary<C64CharScreen> {
  const { sizes, area } = sizesWithin(constraints, CELL);
  const extended = mode === "c64-chars-ecm";
  const parts = fields({
    size: sizes,
    characters: between(1, extended ? ECM_CHARACTERS : 256),
    charset: values(256 * 8),
    cells: values(area),
    colorRam: values(area, COLORS),
    backgrounds: bytes(4, COLORS),
    border: color(),
  });
  return parts.map(({ size: { width: columns, height: rows }, characters, charset, cells, colorRam, ...registers }) => {
    const backgroundBits = extended ? 0b1100_0000 : 0;
    const code = (value: number): number => (value & backgroundBits) | ((value & ~backgroundBits) % characters);
    return {
      mode,
      columns,
      rows,
      charset: take(charset, characters * 8),
      cells: Uint16Array.from(take(cells, columns * rows), code),
      colorRam: take(colorRam, columns * rows),
      ...registers,
    };
  });
}

function spriteSheets(mode: C64SpriteScreen["mode"], constraints: SizeConstraints): fc.Arbitrary<C64SpriteScreen> {
  const { sizes, area } = sizesWithin({ largest: { width: 96, height: 63 }, ...constraints }, SPRITE);
  const sprite = fields({ data: bytes(SPRITE_SIZE), color: color() });
  const place = fields({ base: sprite, overlay: sometimes(sprite) });
  const parts = fields({
    size: sizes,
    places: fc.array(place, { minLength: 1, maxLength: area, size: "max" }),
    background: color(),
    sharedColors: bytes(2, COLORS),
  });
  return parts.map(({ size, places, ...registers }) => {
    const sheet = Array.from({ length: size.width * size.height }, (_, i) => places[i % places.length]);
    const sprites = sheet.flatMap(({ base, overlay }) => [
      { ...base, multicolor: mode === "c64-sprites-multicolor", overlaid: overlay !== undefined },
      ...(overlay ? [{ ...overlay, multicolor: false, overlaid: false }] : []),
    ]);
    return { mode, sprites, columns: size.width, ...registers };
  });
}
