/** graphics.library and intuition.library, as far as a program needs them to take the display and give it back. */
import type { Chipset } from "../chipset.ts";
import * as register from "../registers.ts";
import { GRAPHICS_NAMES, INTUITION_NAMES } from "./function-names.ts";
import { MEMF } from "./heap.ts";
import { addServer, makeInterrupt, SOURCE, vectorOf } from "./interrupts.ts";
import { allocateCleared, type Kernel, type Library, libraryFunctions, nothing, zero } from "./kernel.ts";
import { ROM_SYMBOLS } from "./rom.ts";
import { GRAPHICS_BASE } from "./structures.ts";

const CHIP_REVISIONS: Record<Chipset, number> = { ocs: 0x00, ecs: 0x03, aga: 0x1f };
const DISPLAY_FLAGS = { ntsc: 1, pal: 4 } as const;
const VIEW_SIZE = 18;
/** The system's copper lists share a block of chip RAM with an empty sprite. */
const BLOCK = { startupList: 0, blankList: 0x60, emptySprite: 0xc0, size: 0xd0 } as const;

const rasterSize = (width: number, height: number): number => (((width & 0xffff) + 15) >> 4) * 2 * (height & 0xffff);

/** As on a real Amiga, the first list parks the sprites and jumps to the view's, which the interrupt keeps in COP2LC. */
function startupList(emptySprite: number): number[] {
  const pointers = Array.from({ length: 8 }, (_, sprite) => register.SPR0PTH + 4 * sprite);
  const parked = pointers.flatMap((pointer) => [pointer, emptySprite >>> 16, pointer + 2, emptySprite & 0xffff]);
  return [...parked, 0x0c01, 0xfffe, register.COPJMP2, 0];
}

function loadBlankList({ memory }: Kernel, base: number): void {
  const list = memory.u32(base + GRAPHICS_BASE.startupList) + BLOCK.blankList;
  memory.set32(base + GRAPHICS_BASE.longFrameList, list);
  memory.set32(base + GRAPHICS_BASE.shortFrameList, list);
}

function initialise(kernel: Kernel, base: number): void {
  const { memory, board } = kernel;
  const { ntsc } = board.video;
  const block = allocateCleared(kernel, BLOCK.size, MEMF.CHIP);
  memory.setWords(block + BLOCK.startupList, startupList(block + BLOCK.emptySprite));
  memory.setWords(block + BLOCK.blankList, [register.BPLCON0, register.DISPLAY.COLOR, 0xffff, 0xfffe]);
  memory.set32(base + GRAPHICS_BASE.activeView, allocateCleared(kernel, VIEW_SIZE));
  memory.set32(base + GRAPHICS_BASE.startupList, block);
  memory.set16(base + GRAPHICS_BASE.displayFlags, ntsc ? DISPLAY_FLAGS.ntsc : DISPLAY_FLAGS.pal);
  memory.set16(base + GRAPHICS_BASE.rows, ntsc ? 200 : 256);
  memory.set16(base + GRAPHICS_BASE.columns, 640);
  memory.set8(base + GRAPHICS_BASE.chipRevision, CHIP_REVISIONS[board.chipset]);
  loadBlankList(kernel, base);
  addServer(kernel, SOURCE.verticalBlank, makeInterrupt(kernel, ROM_SYMBOLS.graphicsServer, base, 10));
  // Boot blocks short of space take the library's base from the blitter's interrupt vector.
  memory.set32(vectorOf(kernel, SOURCE.blitter), base);

  board.agnus.copper.locations.set([block, block + BLOCK.blankList]);
  board.write(register.DIWSTRT, 0x2c81);
  board.write(register.DIWSTOP, ntsc ? 0xf4c1 : 0x2cc1);
  board.write(register.DDFSTRT, 0x38);
  board.write(register.DDFSTOP, 0xd0);
  board.write(register.BPLCON2, 0x24);
  board.write(register.DMACON, 0x83f0);
}

export const GRAPHICS: Library = {
  name: "graphics.library",
  functions: libraryFunctions(GRAPHICS_NAMES),
  initialise,
  calls: {
    // No call builds a view, so the only ones are none and the system's, and both are blank.
    LoadView(kernel, { a1, a6 }) {
      kernel.memory.set32(a6 + GRAPHICS_BASE.activeView, a1);
      loadBlankList(kernel, a6);
    },
    OwnBlitter: nothing,
    DisownBlitter: nothing,
    VBeamPos: ({ board }) => board.agnus.line,
    SetChipRev: ({ board }) => CHIP_REVISIONS[board.chipset],
    AllocRaster: ({ heap }, { d0, d1 }) => heap.allocate(rasterSize(d0, d1), MEMF.CHIP),
    FreeRaster: ({ heap }, { a0, d0, d1 }) => heap.free(a0, rasterSize(d0, d1)),
  },
};

export const INTUITION: Library = {
  name: "intuition.library",
  functions: libraryFunctions(INTUITION_NAMES),
  calls: {
    CloseWorkBench: () => 1,
    OpenWorkBench: () => 1,
    RethinkDisplay: zero,
    RemakeDisplay: zero,
    LockPubScreen: zero,
    UnlockPubScreen: nothing,
  },
};
