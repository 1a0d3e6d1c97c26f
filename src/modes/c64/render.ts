import { COLODORE } from "../../../devices/c64/colors.ts";
import {
  BACKGROUND_COLOR,
  BMM,
  CONTROL_1,
  CONTROL_2,
  ECM,
  MCM,
  MEMORY_POINTERS,
  SPRITE_COLOR,
  SPRITE_ENABLE,
  SPRITE_MULTICOLOR,
  SPRITE_SHARED_COLOR,
} from "../../../devices/c64/vic/registers.ts";
import { StillVic } from "../../../devices/c64/vic/still.ts";
import { type IndexedPicture, indexedPicture, type Palette } from "../../picture/picture.ts";
import {
  type C64BitmapScreen,
  type C64CharScreen,
  type C64FliScreen,
  type C64Screen,
  type C64SpriteScreen,
  CELLS,
  COLUMNS,
  FLI_SCREENS,
  SCREEN_HEIGHT,
  SCREEN_WIDTH,
  SPRITE_HEIGHT,
  SPRITE_WIDTH,
} from "./screen.ts";

/** What an FLI routine runs after forcing each bad line: LDA #. Its low nibble, 9, colours the FLI bug's 11 pairs. */
export const FLI_BUG_OPCODE = 0xa9;

// The bank's layout: screens from 0, a kilobyte apart, and then the bitmap, characters or sprite.
const SCREEN_SPACING = 0x400;
const GRAPHICS = 0x2000;
const GRAPHICS_POINTER = GRAPHICS >> 10;

/** Puts a screen into a VIC-II's memory and registers, and lets it draw. The indices are its colour numbers. */
export function renderC64(screen: C64Screen, palette: Palette = COLODORE): IndexedPicture {
  const [width, height] = sizeOf(screen);
  const vic = new StillVic(width * height);
  vic.registers[MEMORY_POINTERS] = GRAPHICS_POINTER;
  if ("sprites" in screen) showSprites(vic, screen);
  else if ("charset" in screen) showCharacters(vic, screen);
  else if ("screenRams" in screen) showFli(vic, screen);
  else showBitmap(vic, screen);
  return indexedPicture(width, height, vic.pixels, palette);
}

/** The mode bits of $D011 and $D016 that show a screen. */
export function modeBits({ mode }: C64Screen): { control1: number; control2: number } {
  const text = mode.startsWith("c64-chars");
  return {
    control1: mode === "c64-chars-ecm" ? ECM : text ? 0 : BMM,
    control2: mode.endsWith("multicolor") || mode === "c64-fli" ? MCM : 0,
  };
}

function sizeOf(screen: C64Screen): [width: number, height: number] {
  if ("charset" in screen) return [screen.columns * 8, screen.rows * 8];
  if (!("sprites" in screen)) return [SCREEN_WIDTH, SCREEN_HEIGHT];
  const { sprites, columns } = screen;
  const places = sprites.filter(({ overlaid }, i) => !overlaid || i === sprites.length - 1).length;
  return [columns * SPRITE_WIDTH, Math.max(1, Math.ceil(places / columns)) * SPRITE_HEIGHT];
}

function setMode(vic: StillVic, screen: C64Screen): void {
  const { control1, control2 } = modeBits(screen);
  vic.registers[CONTROL_1] = control1;
  vic.registers[CONTROL_2] = control2;
}

function setColors(vic: StillVic, register: number, colors: ArrayLike<number>): void {
  for (let i = 0; i < colors.length; i++) vic.registers[register + i] = colors[i] & 15;
}

function showBitmap(vic: StillVic, screen: C64BitmapScreen): void {
  setMode(vic, screen);
  setColors(vic, BACKGROUND_COLOR, [screen.background]);
  vic.memory.set(screen.screenRam);
  vic.memory.set(screen.bitmap, GRAPHICS);
  vic.colorRam.set(screen.colorRam);
  for (let y = 0; y < SCREEN_HEIGHT; y += 8) {
    vic.fetchRow(y >> 3);
    vic.drawGraphics(y * SCREEN_WIDTH, SCREEN_WIDTH, 0, 8);
  }
}

function showFli(vic: StillVic, screen: C64FliScreen): void {
  setMode(vic, screen);
  for (let i = 0; i < FLI_SCREENS; i++) {
    vic.memory.set(screen.screenRams.subarray(i * CELLS, (i + 1) * CELLS), i * SCREEN_SPACING);
  }
  vic.memory.set(screen.bitmap, GRAPHICS);
  vic.colorRam.set(screen.colorRam);
  for (let y = 0; y < SCREEN_HEIGHT; y++) {
    vic.registers[BACKGROUND_COLOR] = screen.backgrounds[y] & 15;
    vic.registers[MEMORY_POINTERS] = ((y & 7) << 4) | GRAPHICS_POINTER;
    vic.fetchRowLate(y >> 3, FLI_BUG_OPCODE);
    vic.drawGraphics(y * SCREEN_WIDTH, SCREEN_WIDTH, y & 7, 1);
  }
}

/** A map may outgrow both the screen and the character set, so it is paged in, 40 cells and their characters at a time. */
function showCharacters(vic: StillVic, screen: C64CharScreen): void {
  const { columns, rows, cells, charset, colorRam } = screen;
  const { memory } = vic;
  const backgroundBits = screen.mode === "c64-chars-ecm" ? 0b1100_0000 : 0;
  setMode(vic, screen);
  setColors(vic, BACKGROUND_COLOR, screen.backgrounds);
  const pageIn = (first: number, count: number): void => {
    for (let i = 0; i < count; i++) {
      const cell = cells[first + i];
      const glyph = (cell & ~backgroundBits) * 8;
      for (let line = 0; line < 8; line++) memory[GRAPHICS + i * 8 + line] = charset[glyph + line] ?? 0;
      memory[i] = i | (cell & backgroundBits);
      vic.colorRam[i] = colorRam[first + i];
    }
  };
  for (let row = 0; row < rows; row++) {
    for (let left = 0; left < columns; left += COLUMNS) {
      const count = Math.min(COLUMNS, columns - left);
      pageIn(row * columns + left, count);
      vic.fetchRow(0);
      vic.drawGraphics((row * 8 * columns + left) * 8, columns * 8, 0, 8, count);
    }
  }
}

function showSprites(vic: StillVic, { sprites, columns, background, sharedColors }: C64SpriteScreen): void {
  const width = columns * SPRITE_WIDTH;
  vic.pixels.fill(background & 15);
  setColors(vic, SPRITE_SHARED_COLOR, sharedColors);
  vic.registers[SPRITE_ENABLE] = 1;
  vic.memory.fill(GRAPHICS / 64, 0, SCREEN_SPACING);
  let place = 0;
  for (const { data, color, multicolor, overlaid } of sprites) {
    vic.memory.set(data, GRAPHICS);
    vic.registers[SPRITE_MULTICOLOR] = Number(multicolor);
    setColors(vic, SPRITE_COLOR, [color]);
    const at = Math.floor(place / columns) * SPRITE_HEIGHT * width + (place % columns) * SPRITE_WIDTH;
    vic.drawSprites(at, width, SPRITE_WIDTH / 8);
    if (!overlaid) place++;
  }
}
