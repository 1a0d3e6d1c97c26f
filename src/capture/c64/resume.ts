// Sets our chips as a VICE snapshot found them. What lasts less than a frame is left out: the frame under way is
// finished unseen, and the first that counts is whole.

import type { Board } from "../../../devices/c64/board.ts";
import type { Cia } from "../../../devices/c64/cia/cia.ts";
import { NMI } from "../../../devices/c64/interrupts.ts";
import type { C64Model } from "../../../devices/c64/models.ts";
import { BORDER_COLOR, GRAPHICS_COLLISIONS, SPRITE_COLLISIONS } from "../../../devices/c64/vic/registers.ts";
import type { ByteReader } from "../../binary/reader.ts";
import { badInput } from "../../core/errors.ts";
import type { Snapshot } from "./vsf.ts";

interface VideoState {
  registers: Uint8Array;
  colorRam: Uint8Array;
  line: number;
  /** From 0. */
  cycle: number;
  interrupts: number;
  badLinesEnabled: boolean;
  spriteCollisions: number;
  graphicsCollisions: number;
  spritesFetching: number;
  spriteCounters: number[];
}

export function resume(board: Board, snapshot: Snapshot, model: C64Model): void {
  resumeProcessor(board, snapshot.processor.skip(snapshot.clockSize));
  resumeMemory(board, snapshot.module("C64MEM"), snapshot.find("CARTEF"));
  resumeCia(board.cia1, snapshot.module("CIA1"));
  resumeCia(board.cia2, snapshot.module("CIA2"));
  // If NMI is low, its edge is in the past.
  board.lines.requests &= ~NMI;
  const video = snapshot.cycleExact
    ? readX64scVideo(snapshot.videoChip, snapshot.clockSize)
    : readX64Video(snapshot.videoChip);
  resumeVideo(board, video, model);
  const sid = snapshot.find("SID")?.rest().slice(-32);
  for (let register = 0; sid?.length === 32 && register <= 0x18; register++) board.sid.write(register, sid[register]);
}

function resumeProcessor({ cpu }: Board, module: ByteReader): void {
  [cpu.a, cpu.x, cpu.y, cpu.s] = module.window(4);
  cpu.pc = module.u16le();
  cpu.status = module.u8();
}

function resumeMemory({ memory }: Board, module: ByteReader, easyFlash: ByteReader | undefined): void {
  memory.port.write(1, module.u8());
  memory.port.write(0, module.u8());
  memory.ram.set(module.skip(2).window(0x10000));
  if (easyFlash) {
    memory.cartridge.write(0xde00, easyFlash.skip(1).u8());
    memory.cartridge.ram.set(easyFlash.skip(1).window(0x100));
  }
  memory.remap();
}

function resumeCia(cia: Cia, module: ByteReader): void {
  for (let register = 0; register < 4; register++) cia.write(register, module.u8());
  const counters = [module.u16le(), module.u16le()];
  cia.clock.time.set(module.window(4));
  cia.serialData = module.u8();
  cia.mask = module.u8() & 0x1f;
  const controls = module.window(2);
  [cia.timerA, cia.timerB].forEach((timer, i) => {
    cia.write(0xe + i, controls[i]);
    timer.resume(counters[i], module.u16le());
  });
  cia.resumeFlags(module.u8());
  cia.clock.alarm.set(module.skip(2).window(4));
  cia.clock.stopped = (module.skip(1).u8() & 2) !== 0;
}

function readX64Video(module: ByteReader): VideoState {
  return {
    badLinesEnabled: module.u8() !== 0,
    colorRam: module.seek(43).window(0x400),
    cycle: module.seek(1116).u8(),
    line: module.u16le(),
    registers: module.window(0x40),
    graphicsCollisions: module.u8(),
    spritesFetching: module.u8(),
    spriteCollisions: module.u8(),
    interrupts: module.skip(7).u8(),
    spriteCounters: Array.from({ length: 8 }, () => module.window(3)[0]),
  };
}

function readX64scVideo(module: ByteReader, clockSize: number): VideoState {
  return {
    registers: module.seek(1).window(0x40),
    cycle: module.u32le(),
    line: module.skip(4).u32le(),
    interrupts: module.skip(1).u8(),
    badLinesEnabled: module.seek(693).u8() !== 0,
    spriteCollisions: module.u8(),
    graphicsCollisions: module.u8(),
    spritesFetching: module.seek(744 + clockSize).u8(),
    colorRam: module.skip(8).window(0x400),
    spriteCounters: Array.from({ length: 8 }, () => module.window(12)[4]),
  };
}

function resumeVideo({ vic, memory }: Board, state: VideoState, model: C64Model): void {
  if (state.line >= model.lines || state.cycle >= model.cyclesPerLine) {
    throw badInput(
      `the snapshot's beam is at line ${state.line}, cycle ${state.cycle}, which ${model.name} does not have`,
      {
        remedy: "choose the other --model",
      },
    );
  }
  const { registers, dma } = vic;
  registers.set(state.registers.map((value, register) => (register >= BORDER_COLOR ? value & 15 : value)));
  memory.colorRam.set(state.colorRam.map((color) => color & 15));
  registers[SPRITE_COLLISIONS] = state.spriteCollisions;
  registers[GRAPHICS_COLLISIONS] = state.graphicsCollisions;
  vic.matrix.enabled = state.badLinesEnabled;
  vic.moveBeam(state.line, state.cycle + 1);
  vic.interrupts.setFlags(state.interrupts & 15);
  vic.sprites.settle();
  dma.fetching = dma.showing = state.spritesFetching;
  // A counter between two lines' bytes would run past the sprite's end.
  dma.mc.set(state.spriteCounters.map((counter) => Math.min(60, counter - (counter % 3))));
  dma.mcBase.set(dma.mc);
}
