// Writes a viewer and then the blocks that it copies into place: see loader.asm.

import { CSEL, DEN, RSEL } from "../../../../devices/c64/vic/registers.ts";
import type { ByteWriter } from "../../../binary/writer.ts";
import { usage } from "../../../core/errors.ts";
import { FLI_BUG_OPCODE, modeBits } from "../../../modes/c64/render.ts";
import {
  type C64BitmapScreen,
  type C64CharScreen,
  type C64FliScreen,
  CELLS,
  COLUMNS,
  FLI_BUG_COLUMNS,
  FLI_SCREENS,
  ROWS,
} from "../../../modes/c64/screen.ts";
import { FLI_ADDRESSES, FLI_VIEWER, STILL_VIEWER } from "./viewers.generated.ts";

type Block = [address: number, bytes: ArrayLike<number>];

const LOAD_ADDRESS = 0x0801;
const PROCESSOR_PORT = 0x01;
const CONTROL_1 = 0xd011;
const CONTROL_2 = 0xd016;
const MEMORY_POINTERS = 0xd018;
const BORDER_COLOR = 0xd020;
const BACKGROUND_COLORS = 0xd021;
const COLOR_RAM = 0xd800;
const BANK_SELECT = 0xdd00;

const ALL_RAM = 0x34;
const RAM_AND_IO = 0x35;
const USUAL_SCROLL = 3;
const CHARACTERS = 256;

export function writeViewer(out: ByteWriter, screen: C64BitmapScreen | C64CharScreen | C64FliScreen): void {
  const fli = "screenRams" in screen;
  const blocks: Block[] = [
    [CONTROL_1, [0]],
    [BORDER_COLOR, [screen.border]],
    [CONTROL_2, [modeBits(screen).control2 | CSEL]],
    ...(fli ? fliBlocks(screen) : stillBlocks(screen)),
  ];
  out.u16le(LOAD_ADDRESS);
  for (const line of fli ? FLI_VIEWER : STILL_VIEWER) out.latin1(atob(line));
  for (const [address, bytes] of blocks) out.u16le(address).u16le(bytes.length).bytes(bytes);
  out.u32le(0);
}

/** In bank 1, clear of the program: the screen at $4000, and the bitmap or characters at $6000. */
function stillBlocks(screen: C64BitmapScreen | C64CharScreen): Block[] {
  const { bitmap, screenRam } = "charset" in screen ? oneCharacterSet(screen) : screen;
  const colorRam: Block[] = screen.mode === "c64-hires" ? [] : [[COLOR_RAM, screen.colorRam]];
  return [
    [0x4000, screenRam],
    [0x6000, bitmap],
    ...colorRam,
    [BACKGROUND_COLORS, "charset" in screen ? screen.backgrounds : [screen.background]],
    [BANK_SELECT, [0x96]],
    [MEMORY_POINTERS, [0x08]],
    [CONTROL_1, [modeBits(screen).control1 | DEN | RSEL | USUAL_SCROLL]],
  ];
}

/** Only the characters in use, since an editor's project may have more than the chip can show. */
function oneCharacterSet(screen: C64CharScreen): { bitmap: Uint8Array; screenRam: Uint8Array } {
  const { mode, charset, cells, columns, rows } = screen;
  if (columns !== COLUMNS || rows !== ROWS) {
    throw usage(`a viewer shows ${COLUMNS}x${ROWS} characters, and this map has ${columns}x${rows}`, {
      remedy: "choose a part with --crop X,Y,320,200, or give --size 320x200",
    });
  }
  const backgroundBits = mode === "c64-chars-ecm" ? 0b1100_0000 : 0;
  const used = [...new Set(cells.map((cell) => cell & ~backgroundBits))].sort((a, b) => a - b);
  const most = backgroundBits ? CHARACTERS / 4 : CHARACTERS;
  if (used.length > most) {
    throw usage(`the screen has ${used.length} different characters, and a C64 shows ${most} at a time`, {
      remedy: "choose a bitmap mode, such as --mode c64-multicolor",
    });
  }
  const bitmap = new Uint8Array(used.length * 8);
  for (const [i, code] of used.entries()) bitmap.set(charset.subarray(code * 8, code * 8 + 8), i * 8);
  return {
    bitmap,
    screenRam: Uint8Array.from(cells, (cell) => used.indexOf(cell & ~backgroundBits) | (cell & backgroundBits)),
  };
}

/** In bank 3: the screens from $C000, partly under the I/O chips, and the bitmap at $E000. */
function fliBlocks({ bitmap, screenRams, colorRam, backgrounds }: C64FliScreen): Block[] {
  // The first line's fetch comes in time, so there the FLI bug has to be drawn.
  const screens = screenRams.slice().fill(0xff, 0, FLI_BUG_COLUMNS);
  const colors = colorRam.slice().fill(FLI_BUG_OPCODE & 15, 0, FLI_BUG_COLUMNS);
  const { BACKGROUNDS, EMPTY_CHARACTERS, EMPTY_IDLE_BYTE } = FLI_ADDRESSES;
  return [
    [COLOR_RAM, colors],
    [BACKGROUNDS, backgrounds],
    [EMPTY_CHARACTERS, new Uint8Array(CHARACTERS * 8)],
    [EMPTY_IDLE_BYTE, [0]],
    [PROCESSOR_PORT, [ALL_RAM]],
    ...Array.from(
      { length: FLI_SCREENS },
      (_, i): Block => [0xc000 + i * 0x400, screens.subarray(i * CELLS, (i + 1) * CELLS)],
    ),
    [0xe000, bitmap],
    [PROCESSOR_PORT, [RAM_AND_IO]],
  ];
}
