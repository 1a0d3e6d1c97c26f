import type { ByteReader } from "../../../binary/reader.ts";
import type { Task } from "../../../core/task.ts";
import { fromRgb12 } from "../../../picture/color.ts";
import type { Palette, Size } from "../../../picture/picture.ts";
import { greyRamp, paletteFromRgb } from "../samples.ts";
import { PALETTE_MARK } from "./layout.ts";

const EGA = [
  0x000, 0x00a, 0x0a0, 0x0aa, 0xa00, 0xa0a, 0xa50, 0xaaa, 0x555, 0x55f, 0x5f5, 0x5ff, 0xf55, 0xf5f, 0xff5, 0xfff,
];
const VERSIONS_WITHOUT_PALETTE = [0, 3];
const VGA_PALETTE_SIZE = 768;

interface Header extends Size {
  version: number;
  bits: number;
  planes: number;
  /** 0 before Paintbrush 4. */
  paletteKind: number;
  /** Room for 16 colours. */
  colors: Uint8Array;
}

const fromEga = (indices: readonly number[]): Palette => Uint32Array.from(indices, (index) => fromRgb12(EGA[index]));

export function readVgaPalette(file: ByteReader, task: Task): Palette {
  // The palette ends the file, unless a transfer padded it.
  const marked = [file.length - VGA_PALETTE_SIZE - 1, file.position].find(
    (at) => at >= file.position && file.data[at] === PALETTE_MARK,
  );
  if (marked !== undefined) return paletteFromRgb(file.seek(marked + 1).window(VGA_PALETTE_SIZE));
  task.warn("there is no palette, so index n is shown as grey n");
  return greyRamp(256);
}

/** The palette of a picture with up to 16 colours. */
export function headerPalette(header: Header): Palette {
  const { version, width, height, bits, planes, paletteKind, colors } = header;
  const stored = paletteFromRgb(colors).slice(0, 1 << (bits * planes));
  const absent = VERSIONS_WITHOUT_PALETTE.includes(version);
  const blank = stored.every((color) => color === stored[0]);
  const cgaScreen = planes === 1 && width * bits === 640 && height === 200;
  if (stored.length === 2) return absent || blank || (cgaScreen && paletteKind === 0) ? greyRamp(2) : stored;
  if (cgaScreen && bits === 2 && !stored[2] && !stored[3]) return cgaPalette(header);
  return absent && blank ? fromEga([...stored.keys()]) : stored;
}

/** A CGA file names its background, and one of the adapter's sets of three colours, dim or bright. */
function cgaPalette({ colors, paletteKind }: Header): Palette {
  const [flags, green, blue] = colors.subarray(3);
  // Paintbrush 4 stores the first colour of the set where its forerunners had flags.
  const [burstOff, cool, bright] = paletteKind
    ? [false, green <= blue, Math.max(green, blue) > 200]
    : [flags & 0x80, flags & 0x40, flags & 0x20];
  const set = burstOff ? [3, 4, 7] : cool ? [3, 5, 7] : [2, 4, 6];
  return fromEga([colors[0] >> 4, ...set.map((index) => index + (bright ? 8 : 0))]);
}
