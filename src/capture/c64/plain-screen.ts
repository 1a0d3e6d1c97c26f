import type { C64 } from "../../../devices/c64/machine.ts";
import { graphicsAddress, matrixAddress } from "../../../devices/c64/vic/addresses.ts";
import {
  BACKGROUND_COLOR,
  BMM,
  BORDER_COLOR,
  displayMode,
  ECM,
  MCM,
  MEMORY_POINTERS,
} from "../../../devices/c64/vic/registers.ts";
import { sameValues } from "../../binary/bytes.ts";
import { renderC64 } from "../../modes/c64/render.ts";
import { BITMAP_SIZE, type C64BitmapScreen, type C64CharScreen, CELLS, COLUMNS, ROWS } from "../../modes/c64/screen.ts";

/** The screen that the VIC-II's registers describe, if it is all that the last frame shows: no sprites or splits. */
export function plainScreen(machine: C64): C64BitmapScreen | C64CharScreen | undefined {
  const screen = describedScreen(machine);
  const frame = machine.framebuffer();
  return frame.kind === "indexed" && sameValues(renderC64(screen).indices, frame.indices) ? screen : undefined;
}

function describedScreen({ board: { vic, memory } }: C64): C64BitmapScreen | C64CharScreen {
  const { registers } = vic;
  const mode = displayMode(registers);
  const read = (start: number, length: number): Uint8Array =>
    Uint8Array.from({ length }, (_, i) => memory.video.read(start + i));
  const screenRam = read(matrixAddress(registers[MEMORY_POINTERS], 0), CELLS);
  const graphics = graphicsAddress(mode, registers[MEMORY_POINTERS], 0, 0, 0);
  const common = { colorRam: memory.colorRam.slice(0, CELLS), border: registers[BORDER_COLOR] };
  if (mode & BMM) {
    const bitmap = read(graphics, BITMAP_SIZE);
    return {
      mode: mode & MCM ? "c64-multicolor" : "c64-hires",
      bitmap,
      screenRam,
      background: registers[BACKGROUND_COLOR],
      ...common,
    };
  }
  return {
    mode: mode & ECM ? "c64-chars-ecm" : mode & MCM ? "c64-chars-multicolor" : "c64-chars",
    columns: COLUMNS,
    rows: ROWS,
    charset: read(graphics, (mode & ECM ? 64 : 256) * 8),
    cells: Uint16Array.from(screenRam),
    backgrounds: registers.slice(BACKGROUND_COLOR, BACKGROUND_COLOR + 4),
    ...common,
  };
}
