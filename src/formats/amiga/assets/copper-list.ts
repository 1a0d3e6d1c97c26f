import type { ByteReader } from "../../../binary/reader.ts";
import type { ByteWriter } from "../../../binary/writer.ts";
import type { ColorChange } from "../../../modes/amiga/screen.ts";
import { fromRgb12, toRgb12 } from "../../../picture/color.ts";
import type { Palette } from "../../../picture/picture.ts";
import { changesByLine } from "../screens.ts";

const BPLCON3 = 0x106;
const COLOR00 = 0x180;
const BANK_SIZE = 32;
const BANK_SHIFT = 13;
/** In BPLCON3: colour writes set the low nibbles only. */
const LOCT = 0x200;

/** The beam's line at the top of a standard display. */
const FIRST_LINE = 0x2c;
const LINE_START = 0x07;
const WAIT_MASK = 0xfffe;
/** The copper counts lines in a byte, so later ones are reached by first waiting out line 255. */
const END_OF_LINE_255 = 0xffdf;
const NEVER = 0xffff;

/** The lines of a PAL frame from the top of a standard display. */
export const COPPER_LINES = 313 - FIRST_LINE;

export type Chipset = "ocs" | "aga";

type ColorSetting = Pick<ColorChange, "register" | "color">;

export function settingsOf(palette: Palette, firstRegister = 0): ColorSetting[] {
  return Array.from(palette, (color, i) => ({ register: firstRegister + i, color }));
}

/** On AGA, each bank of registers is selected twice: for the high nibbles, then the low ones. */
export function writeColorMoves(out: ByteWriter, settings: readonly ColorSetting[], chipset: Chipset): void {
  const move = (register: number, word: number): unknown => out.u16be(COLOR00 + 2 * (register % BANK_SIZE)).u16be(word);
  if (chipset === "ocs") {
    for (const { register, color } of settings) move(register, toRgb12(color));
    return;
  }
  const bankOf = ({ register }: ColorSetting): number => Math.floor(register / BANK_SIZE);
  for (const bank of new Set(settings.map(bankOf))) {
    for (const isLow of [false, true]) {
      out.u16be(BPLCON3).u16be((bank << BANK_SHIFT) | (isLow ? LOCT : 0));
      for (const { register, color } of settings.filter((setting) => bankOf(setting) === bank)) {
        move(register, toRgb12((isLow ? color & 0x0f0f0f : (color >> 4) & 0x0f0f0f) * 17));
      }
    }
  }
}

export function writeLineChanges(out: ByteWriter, changes: readonly ColorChange[], chipset: Chipset): void {
  let isPast255 = false;
  for (const [line, settings] of changesByLine(changes)) {
    const beam = FIRST_LINE + line;
    if (beam > 255 && !isPast255) out.u16be(END_OF_LINE_255).u16be(WAIT_MASK);
    isPast255 = beam > 255;
    out.u8(beam).u8(LINE_START).u16be(WAIT_MASK);
    writeColorMoves(out, settings, chipset);
  }
}

export function writeEnd(out: ByteWriter): void {
  out.u16be(NEVER).u16be(WAIT_MASK);
}

export function endsList(bytes: Uint8Array): boolean {
  return bytes.at(-4) === 0xff && bytes.at(-3) === 0xff;
}

/** Every colour that a list sets, with the display line that it has waited for. Other registers are passed over. */
export function readColorMoves(file: ByteReader): ColorChange[] {
  const changes: ColorChange[] = [];
  const highNibbles = new Uint32Array(256);
  let [line, lineBase, control] = [0, 0, 0];
  while (file.remaining > 0) {
    const [first, second] = [file.u16be(), file.u16be()];
    if (first === NEVER) break;
    if (first === END_OF_LINE_255) lineBase = 256;
    else if (first & 1) line = Math.max(line, lineBase + (first >> 8) - FIRST_LINE);
    else if (first === BPLCON3) control = second;
    else if (first >= COLOR00 && first < COLOR00 + 2 * BANK_SIZE) {
      const register = (control >> BANK_SHIFT) * BANK_SIZE + (first - COLOR00) / 2;
      const nibbles = fromRgb12(second);
      if (!(control & LOCT)) highNibbles[register] = nibbles & 0xf0f0f0;
      changes.push({ line, register, color: highNibbles[register] | (nibbles & 0x0f0f0f) });
    }
  }
  return changes;
}

/** Whether some bytes do nothing but set two or more colours. */
export function setsOnlyColors(bytes: Uint8Array): boolean {
  if (bytes.length < 8 || bytes.length % 4 !== 0) return false;
  for (let at = 0; at < bytes.length; at += 4) {
    const target = (bytes[at] << 8) | bytes[at + 1];
    const isColor = (target & ~0x3e) === COLOR00 && bytes[at + 2] < 16;
    if (!isColor && target !== BPLCON3 && !(target === NEVER && at === bytes.length - 4)) return false;
  }
  return true;
}
