import { loadFields, type State, saveFields } from "../state.ts";
import type { Fault, System } from "./amiga.ts";
import type { Board } from "./board.ts";
import { type MemoryMap, ROM } from "./memory-map.ts";
import { Ram } from "./ram.ts";

const ILLEGAL = 0x4afc;
const FAULT: Fault = {
  reason: "fault",
  problem: "the program ran into Kickstart, which a save state does not include",
  remedy: "give the same ROM with --roms DIR, or leave out resume to redraw the screen from its copper list",
};

/** For a machine restored from another emulator's state. Its processor waits, or runs until it needs the ROM. */
export class MissingKickstart implements System {
  readonly rom = new Ram(2);
  entered = false;
  private readonly processorRuns: boolean;

  constructor(processorRuns: boolean) {
    this.processorRuns = processorRuns;
    this.rom.write16(0, ILLEGAL);
  }

  get stop(): Fault | undefined {
    return this.entered ? FAULT : undefined;
  }

  start(_: Board, { cpu }: MemoryMap): void {
    cpu.pc = 2;
    cpu.stopped = !this.processorRuns;
  }

  intercept(address: number): boolean {
    this.entered ||= address >= ROM;
    return this.entered;
  }

  saveState(): State {
    return saveFields(this, ["entered"]);
  }

  loadState(state: State): void {
    loadFields(this, ["entered"], state);
  }
}
