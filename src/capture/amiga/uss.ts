/** UAE's save states: chunks for memory and for each chip. The display is redrawn by running the copper list. */
import { Amiga } from "../../../devices/amiga/amiga.ts";
import type { Board } from "../../../devices/amiga/board.ts";
import { type Chipset, NTSC, PAL } from "../../../devices/amiga/chipset.ts";
import { CIA, type Cia } from "../../../devices/amiga/cia.ts";
import { type M68000, SP } from "../../../devices/amiga/m68000/cpu.ts";
import { MissingKickstart } from "../../../devices/amiga/missing-kickstart.ts";
import * as register from "../../../devices/amiga/registers.ts";
import { ByteReader } from "../../binary/reader.ts";
import { inflateExactly } from "../../binary/zlib.ts";
import { badInput } from "../../core/errors.ts";
import { checkLimit, type Limits } from "../../core/limits.ts";
import { resolveOptions } from "../../core/options.ts";
import type { LoadSettings } from "../program.ts";
import { kickstartIn } from "./roms.ts";
import { modelNamed, STATE_OPTIONS, STOCK } from "./settings.ts";

const CHUNK_HEADER = 12;
const COMPRESSED = 1;
const CHIPSET = { ecsAgnus: 1, ecsDenise: 2, aga: 4 } as const;
/** UAE keeps its video standard in a register that the chips do not have. */
const VIDEO_STANDARD = 0x1fa;
const LARGEST_CHIP_RAM = 0x200000;
const LARGEST_SLOW_RAM = 0x180000;

/** First and last registers that are restored by writing them. Strobes and the blitter's size would start things. */
const PLAIN_REGISTERS = [
  [register.VPOSW, register.VPOSW],
  [register.COPCON, register.COPCON],
  [register.POTGO, register.POTGO],
  [register.BLTCON0, register.BLTSIZE - 2],
  [register.BLTCMOD, register.BLTADAT],
  [register.DSKSYNC, register.COP2LCL],
  [register.DIWSTRT, register.DDFSTOP],
  [register.CLXCON, register.CLXCON],
  [register.FMODE, register.FMODE],
  [register.BPL1PTH, register.BPLCON4],
];

type Chunks = (name: string) => ByteReader | undefined;

function readChunks(bytes: Uint8Array, limits: Limits): Chunks {
  const file = new ByteReader(bytes).expect("ASF ", "a UAE save state").seek(0);
  const chunks = new Map<string, { flags: number; body: ByteReader }>();
  for (let name = file.latin1(4); name !== "END "; name = file.latin1(4)) {
    const length = file.u32be();
    chunks.set(name, { flags: file.u32be(), body: file.chunk(length - CHUNK_HEADER) });
    file.skip(4 - (length & 3));
  }
  return (name) => {
    const chunk = chunks.get(name);
    if (!chunk || !(chunk.flags & COMPRESSED)) return chunk?.body;
    const size = chunk.body.u32be();
    checkLimit(limits, "maxBytes", size);
    // No more is used of any chunk.
    return new ByteReader(inflateExactly(chunk.body.rest(), Math.min(size, LARGEST_CHIP_RAM)));
  };
}

function required(chunks: Chunks, name: string): ByteReader {
  const chunk = chunks(name);
  if (!chunk) throw badInput(`the state has no ${name.trim()} chunk`, { remedy: "save it again, as a whole state" });
  return chunk;
}

/** The CHIP chunk has a long of chipset flags, then the registers but for those of audio and sprites. */
function registerIn(chip: ByteReader, address: number): number {
  const skipped = address >= register.COLOR00 ? 0xa0 : address >= register.BPL1PTH ? 0x40 : 0;
  return chip.seek(4 + address - skipped).u16be();
}

function restoreRegisters(board: Board, chip: ByteReader): void {
  for (let address: number = register.COLOR00; address < register.COLOR00 + 64; address += 2)
    board.write(address, registerIn(chip, address));
  for (const [first, last] of PLAIN_REGISTERS) {
    for (let address = first; address <= last; address += 2) board.write(address, registerIn(chip, address));
  }
  // UAE sets the top bit if the program wrote DIWHIGH after the other two.
  const diwhigh = registerIn(chip, register.DIWHIGH);
  if (diwhigh & 0x8000) board.write(register.DIWHIGH, diwhigh);
  for (const address of [register.DMACON, register.INTENA, register.INTREQ, register.ADKCON]) {
    board.write(address, 0x8000 | registerIn(chip, address));
  }
}

function restoreSprite(board: Board, sprite: number, chunk: ByteReader): void {
  for (const half of [0, 2]) board.write(register.SPR0PTH + 4 * sprite + half, chunk.u16be());
  for (const offset of Object.values(register.SPRITE))
    board.write(register.SPR0POS + 8 * sprite + offset, chunk.u16be());
  if (!chunk.skip(12).u8()) board.denise.sprites.armed &= ~(1 << sprite);
}

function restoreCia(cia: Cia, chunk: ByteReader): void {
  for (const port of [CIA.PRA, CIA.PRB, CIA.DDRA, CIA.DDRB]) cia.write(port, chunk.u8());
  cia.counters.set([chunk.u16be(), chunk.u16be()]);
  cia.events = chunk.u32le() & 0xffffff;
  cia.serial = chunk.u8();
  cia.pending = chunk.u8() & 0x1f;
  cia.controls.set([chunk.u8(), chunk.u8()]);
  cia.write(CIA.ICR, 0x80 | chunk.u8());
  cia.latches.set([chunk.u16le(), chunk.u16le()]);
}

function restoreProcessor(cpu: M68000, chunk: ByteReader): void {
  chunk.skip(8);
  for (let i = 0; i < SP; i++) cpu.registers[i] = chunk.u32be();
  const address = chunk.u32be();
  cpu.otherStack = chunk.skip(4).i32be();
  cpu.registers[SP] = chunk.u32be();
  cpu.status = chunk.u16be();
  cpu.stopped = (chunk.u32be() & 1) !== 0;
  cpu.startAt(address & ~1);
}

/** Whether either copper list, read straight through, has a MOVE to the first bitplane's pointer. */
function copperPointsAtPlanes({ agnus, chipRam }: Board): boolean {
  return agnus.copper.locations.some((list) => {
    for (let at = list; at < chipRam.bytes.length && chipRam.read16(at) !== 0xffff; at += 4) {
      if (chipRam.read16(at) === register.BPL1PTH + 2) return true;
    }
    return false;
  });
}

export function loadUaeState(bytes: Uint8Array, settings: LoadSettings): Amiga {
  const resume = resolveOptions(STATE_OPTIONS, settings.options).resume || settings.roms !== undefined;
  const chunks = readChunks(bytes, settings.task.limits);
  const chip = required(chunks, "CHIP");
  const flags = chip.u32be();
  const saved: Chipset = flags & CHIPSET.aga ? "aga" : flags & (CHIPSET.ecsAgnus | CHIPSET.ecsDenise) ? "ecs" : "ocs";
  const model = modelNamed(settings.model ?? (saved === "aga" ? "a1200" : "a500"));
  const chipset = (STOCK[model].chipset === "aga") === (saved === "aga") ? saved : STOCK[model].chipset;
  const chipRam = required(chunks, "CRAM").rest().subarray(0, LARGEST_CHIP_RAM);
  const slowRam = chunks("BRAM")?.rest().subarray(0, LARGEST_SLOW_RAM) ?? new Uint8Array();
  const video = registerIn(chip, VIDEO_STANDARD) & 1 ? NTSC : PAL;
  const roundedUp = Math.max(2 ** (32 - Math.clz32(Math.max(chipRam.length, 2) - 1)), 0x40000);

  const amiga = new Amiga(
    model,
    { chipset, video, chipRam: roundedUp, slowRam: slowRam.length },
    settings.roms ? kickstartIn(settings.roms) : new MissingKickstart(resume),
  );
  const { board } = amiga;
  board.chipRam.bytes.set(chipRam);
  amiga.memory.slowRam.set(slowRam);
  restoreRegisters(board, chip);
  const colors = saved === "aga" ? chunks("AGAC") : undefined;
  for (let i = 0; colors && i < 256; i++) board.denise.colors.set(i, colors.u32be());
  for (let sprite = 0; sprite < 8; sprite++) {
    const chunk = chunks(`SPR${sprite}`);
    if (chunk) restoreSprite(board, sprite, chunk);
  }
  // A state is saved as a frame ends.
  board.agnus.startFrame();
  if (resume) {
    restoreCia(board.ciaA, required(chunks, "CIAA"));
    restoreCia(board.ciaB, required(chunks, "CIAB"));
    restoreProcessor(amiga.cpu, required(chunks, "CPU "));
  } else if (board.denise.playfields.planes > 0 && board.agnus.bitplanes.enabled && !copperPointsAtPlanes(board)) {
    settings.task.warn("the processor, not the copper, sets the bitplane pointers: try --set resume=true");
  }
  return amiga;
}
