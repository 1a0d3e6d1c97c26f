// A whole Commodore 64: the board, a disk drive, and either the user's ROMs or the stand-in.

import type { Breakpoints, Framebuffer, Machine, Stop } from "../machine.ts";
import type { State } from "../state.ts";
import { Board } from "./board.ts";
import type { CartridgeImage } from "./cartridge.ts";
import type { Disk } from "./drive/disk.ts";
import { Drive } from "./drive/drive.ts";
import { driveCode, type Fault, jammed, missingBasic, missingRom, unhandledBreak } from "./firmware/faults.ts";
import { ENTRIES } from "./firmware/rom.generated.ts";
import { Services } from "./firmware/services.ts";
import { isEntry, standInRoms } from "./firmware/stand-in.ts";
import { runStatement } from "./firmware/start-line.ts";
import { CONTROLS, controlsFor } from "./keyboard.ts";
import type { Roms } from "./memory.ts";
import { type C64Model, PAL } from "./models.ts";
import { loadParts, type Parts, saveParts } from "./parts.ts";

export interface C64Setup {
  model?: C64Model;
  /** The stand-in takes the place of any that are left out. The KERNAL and BASIC go together. */
  roms?: Partial<Roms>;
  cartridge?: CartridgeImage;
  disk?: Disk;
}

const FRAME: Stop = { reason: "frame" };
const JSR = 0x20;
const JUMP_OPCODES = [JSR, 0x4c, 0x6c];

export class C64 implements Machine {
  static readonly STATE = ["halted", "paused", "inFirmware", "standInKernal", "standInBasic"] as const;

  readonly device = "c64";
  readonly addressSpace = 0x10000;
  readonly controls = CONTROLS;
  readonly controlsFor = controlsFor;
  readonly model: string;
  readonly frameRate: number;
  readonly hasStandIn: boolean;
  readonly board: Board;
  readonly services: Services;
  /** The processor is held, and only the other chips run. */
  halted = false;
  private readonly drive: Drive;
  /** It stands at a breakpoint that has been reported. */
  private paused = false;
  /** The last instruction was in the KERNAL or BASIC. */
  private inFirmware = true;
  /** A state may point into the stand-in, which can change between releases, so it keeps a copy. Empty with ROMs. */
  readonly standInKernal: Uint8Array;
  readonly standInBasic: Uint8Array;

  constructor({ model = PAL, roms = {}, cartridge, disk }: C64Setup = {}) {
    const fitted = { ...standInRoms(), ...roms };
    this.model = model.name;
    this.frameRate = model.clockRate / (model.lines * model.cyclesPerLine);
    this.hasStandIn = !roms.kernal;
    this.standInKernal = roms.kernal ? new Uint8Array() : fitted.kernal;
    this.standInBasic = roms.basic ? new Uint8Array() : fitted.basic;
    this.board = new Board(model, fitted, cartridge);
    this.drive = new Drive(disk);
    this.services = new Services(this.board, fitted.kernal, this.drive);
  }

  get frame(): number {
    return this.board.vic.monitor.frames;
  }

  get programCounter(): number {
    return this.board.cpu.pc;
  }

  get log(): string {
    return this.services.log;
  }

  runFrame({ addresses = [], bytes = [] }: Breakpoints = {}): Stop {
    const { board } = this;
    const { cpu, memory } = board;
    const { monitor } = board.vic;
    const watching = addresses.length + bytes.length > 0;
    for (const frame = monitor.frames; monitor.frames === frame; ) {
      if (board.exitStatus >= 0) return this.takeExit();
      const hit = watching && !this.paused ? this.breakpointHit(addresses, bytes) : undefined;
      this.paused = hit !== undefined;
      if (hit) return hit;
      if (cpu.jammed) return this.explain(this.hasStandIn && this.inFirmware ? missingRom(cpu.pc) : jammed(board));
      if (this.halted) {
        cpu.idle();
      } else if (memory.isFirmware(cpu.pc) && !cpu.interruptDue) {
        const fault = this.stepInFirmware();
        if (fault) return this.explain(fault);
      } else {
        this.inFirmware = false;
        cpu.step();
      }
    }
    board.catchUp();
    board.sid.catchUp();
    return FRAME;
  }

  /** Runs out the frame in which a snapshot was taken, uncounted. */
  finishResumedFrame(): Fault | undefined {
    // To the stand-in, resuming in the middle of Commodore's ROM is a jump to there.
    this.inFirmware = false;
    this.board.cpu.opcode = JSR;
    let stop = this.runFrame();
    while (stop.reason === "exit") stop = this.runFrame();
    this.board.vic.monitor.frames = 0;
    return stop.reason === "fault" ? stop : undefined;
  }

  framebuffer(border = false): Framebuffer {
    return this.board.vic.monitor.framebuffer(border);
  }

  peek(address: number): number {
    return this.board.peek(address & 0xffff);
  }

  poke(address: number, value: number): void {
    this.board.poke(address & 0xffff, value & 0xff);
  }

  setControl(control: string, pressed: boolean): void {
    this.board.setControl(control, pressed);
  }

  saveState(): State {
    this.board.catchUp();
    return saveParts(this.parts());
  }

  loadState(state: State): void {
    this.board.catchUp();
    loadParts(this.parts(), state);
    this.board.memory.remap();
  }

  private parts(): Parts {
    const { board, drive, services } = this;
    const channels = Object.fromEntries(drive.channels.map((channel, n) => [`driveChannel${n}`, channel]));
    return { machine: this, ...board.parts(), services, drive, ...channels };
  }

  private takeExit(): Stop {
    const status = this.board.exitStatus;
    this.board.exitStatus = -1;
    this.board.catchUp();
    // As in VICE, whose test programs count on it, the picture is the screen at this moment.
    this.board.vic.monitor.takePicture();
    return { reason: "exit", status };
  }

  private breakpointHit(addresses: readonly number[], bytes: NonNullable<Breakpoints["bytes"]>): Stop | undefined {
    const { pc, interruptDue } = this.board.cpu;
    if (!interruptDue && addresses.includes(pc)) return { reason: "address", address: pc };
    for (const { address, value } of bytes) if (this.peek(address) === value) return { reason: "byte", address };
    return undefined;
  }

  private stepInFirmware(): Fault | undefined {
    const { board } = this;
    const { cpu } = board;
    const { pc } = cpu;
    if (this.drive.runsCode) return driveCode();
    if (this.hasStandIn) {
      const jumpedIn = !this.inFirmware && JUMP_OPCODES.includes(cpu.opcode);
      if (jumpedIn && !isEntry(pc)) return missingRom(pc);
      if (pc === ENTRIES.BRK_DEFAULT) return unhandledBreak(board);
      if (pc === ENTRIES.NEXT_STATEMENT && !runStatement(board)) return missingBasic(board);
    }
    this.inFirmware = true;
    this.services.routines.get(pc)?.();
    if (this.drive.runsCode) return driveCode();
    if (cpu.pc === pc) cpu.step();
    return undefined;
  }

  private explain(fault: Fault): Fault {
    const { missingFile } = this.services;
    return missingFile ? { ...fault, problem: `${fault.problem}, after failing to load "${missingFile}"` } : fault;
  }
}
