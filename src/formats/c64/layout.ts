import type { ByteWriter } from "../../binary/writer.ts";
import {
  BITMAP_SIZE,
  type C64BitmapScreen,
  type C64FliScreen,
  CELLS,
  FLI_SCREENS,
  SCREEN_HEIGHT,
  SCREEN_WIDTH,
} from "../../modes/c64/screen.ts";

export type FullScreen = C64BitmapScreen | C64FliScreen;

/** The VIC-II finds screens on 1 KB boundaries. */
const SCREEN_PITCH = 1024;

const PART_SIZES = {
  bitmap: BITMAP_SIZE,
  screen: CELLS,
  screens: FLI_SCREENS * SCREEN_PITCH,
  color: CELLS,
  background: 1,
  backgrounds: SCREEN_HEIGHT,
  border: 1,
};

type Part = keyof typeof PART_SIZES;

/** A screen as a paint program keeps it in memory. Offsets and sizes leave out the load address. */
export interface Layout {
  mode: FullScreen["mode"];
  /** Where each part starts. FLI has eight `screens`, and `backgrounds` for its lines. */
  parts: Partial<Record<Part, number>>;
  size: number;
}

const WHITE_ON_BLACK = 0x10;

/** Colour RAM and registers are four bits wide, and files keep whatever was on the bus above them. */
export function nibbles(bytes: Uint8Array): Uint8Array {
  return bytes.map((byte) => byte & 15);
}

function partsInOrder({ parts }: Layout): [part: Part, offset: number][] {
  return (Object.entries(parts) as [Part, number][]).sort(([, a], [, b]) => a - b);
}

/** The bytes without which there is no picture. A last lone colour may be missing, and is then black. */
export function leastSize(layout: Layout): number {
  return Math.max(...partsInOrder(layout).map(([part, at]) => (PART_SIZES[part] > 1 ? at + PART_SIZES[part] : 0)));
}

export function readLayout(body: Uint8Array, { mode, parts }: Layout): FullScreen {
  const read = (part: Part, absent = 0): Uint8Array => {
    const bytes = new Uint8Array(PART_SIZES[part]).fill(absent);
    const offset = parts[part];
    if (offset !== undefined) bytes.set(body.subarray(offset, offset + bytes.length));
    return bytes;
  };
  const common = { bitmap: read("bitmap"), colorRam: nibbles(read("color")), border: read("border")[0] & 15 };
  if (mode === "c64-hires" || mode === "c64-multicolor") {
    return { mode, ...common, screenRam: read("screen", WHITE_ON_BLACK), background: read("background")[0] & 15 };
  }
  const screenRams = repitch(read("screens"), SCREEN_PITCH, CELLS);
  return { mode, ...common, screenRams, backgrounds: nibbles(read("backgrounds")) };
}

/** Writes each part as a section of its own, with zeros between. */
export function writeLayout(out: ByteWriter, screen: FullScreen, layout: Layout): void {
  const contents = contentsOf(screen);
  const start = out.length;
  let gaps = 0;
  const padTo = (offset: number): void => {
    const gap = start + offset - out.length;
    if (gap > 0) out.section(`padding_${++gaps}`).fill(gap);
  };
  for (const [part, offset] of partsInOrder(layout)) {
    padTo(offset);
    out.section(part).bytes(contents[part] ?? []);
  }
  padTo(layout.size);
  out.constant("width", SCREEN_WIDTH).constant("height", SCREEN_HEIGHT).constant("border_color", screen.border);
  if (screen.mode === "c64-multicolor") out.constant("background_color", screen.background);
}

function contentsOf(screen: FullScreen): Partial<Record<Part, ArrayLike<number>>> {
  const common = { bitmap: screen.bitmap, color: screen.colorRam, border: [screen.border] };
  return "screenRam" in screen
    ? { ...common, screen: screen.screenRam, background: [screen.background] }
    : { ...common, screens: repitch(screen.screenRams, CELLS, SCREEN_PITCH), backgrounds: screen.backgrounds };
}

function repitch(screens: Uint8Array, from: number, to: number): Uint8Array {
  const moved = new Uint8Array(FLI_SCREENS * to);
  for (let i = 0; i < FLI_SCREENS; i++) moved.set(screens.subarray(i * from, i * from + CELLS), i * to);
  return moved;
}
