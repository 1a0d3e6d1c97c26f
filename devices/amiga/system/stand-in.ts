/**
 * Our stand-in for Kickstart: enough of the system for a program to start, load its files and take over the machine.
 * All that it knows is in the machine's memory or the heap's books, so a saved state has it all.
 */
import { hex24 } from "../../hex.ts";
import type { Stop } from "../../machine.ts";
import { branch, loadFields, type State } from "../../state.ts";
import type { System } from "../amiga.ts";
import type { Board } from "../board.ts";
import type { M68000 } from "../m68000/cpu.ts";
import { type MemoryMap, ROM, SLOW_RAM } from "../memory-map.ts";
import { describeCrash } from "./crash.ts";
import { EXEC } from "./exec.ts";
import { buildRom, gateAt } from "./gates.ts";
import { type Arguments, type Kernel, type Library, Refusal, type Volume } from "./kernel.ts";
import { type Command, enterBootBlock, loadSegments, prepareCommand } from "./launch.ts";
import { ROM_SYMBOLS } from "./rom.ts";
import { EXCEPTIONS, JUMP, LIBRARIES, RunningKernel } from "./running-kernel.ts";

export interface Startup {
  /** Runs the disk's boot block first. */
  boot: boolean;
  /** What DOS starts, or why it has nothing to start. */
  command(): Command | { problem: string; remedy: string };
  volume: Volume;
  /** Whether programs may have the slow RAM that the stand-in does not use itself. */
  shareSlowRam: boolean;
}

function argumentsOf({ registers }: M68000): Arguments {
  const [d0, d1, d2, d3, d4, , , , a0, a1, a2, , , a5, a6] = new Uint32Array(registers);
  return { d0, d1, d2, d3, d4, a0, a1, a2, a5, a6 };
}

export class StandIn implements System {
  readonly rom = buildRom();
  readonly symbols = new Map<string, number>();
  stop: Stop | undefined;
  private readonly startup: Startup;
  private kernel!: Kernel;

  constructor(startup: Startup) {
    this.startup = startup;
  }

  start(board: Board, map: MemoryMap): void {
    const { boot, volume, shareSlowRam } = this.startup;
    this.kernel = new RunningKernel(board, map, volume);
    const { disk } = board.drive;
    this.guarded(() => {
      if (!shareSlowRam) this.kernel.heap.reserve(SLOW_RAM, map.slowRam.length);
      map.cpu.startAt(boot && disk ? enterBootBlock(this.kernel, disk) : this.startCommand());
    });
  }

  intercept(address: number): boolean {
    if (address < ROM) return false;
    this.guarded(() => this.enter(address));
    return true;
  }

  resume(): void {
    this.stop = undefined;
  }

  saveState(): State {
    const fault = this.stop?.reason === "fault" ? this.stop : undefined;
    return { problem: fault?.problem ?? "", remedy: fault?.remedy ?? "", heap: this.kernel.heap.saveState() };
  }

  loadState(state: State): void {
    const fault = { problem: "", remedy: "" };
    loadFields(fault, ["problem", "remedy"], state);
    this.stop = fault.problem ? { reason: "fault", ...fault } : undefined;
    this.kernel.heap.loadState(branch(state, "heap"));
  }

  private guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.stop = { reason: "fault", problem: error.message, remedy: error.remedy };
    }
  }

  private enter(address: number): void {
    const { cpu } = this.kernel;
    const { table, index } = gateAt(address);
    if (address === ROM_SYMBOLS.programEnded) this.stop = { reason: "exit", status: cpu.registers[0] };
    else if (address === ROM_SYMBOLS.formatOnHost) this.call(EXEC, EXEC.functions.indexOf("RawDoFmt"));
    else if (address === ROM_SYMBOLS.startDos) cpu.jump(this.startCommand());
    else if (address === ROM_SYMBOLS.bootRefused)
      throw new Refusal("the boot block returned an error", "check that the disk boots on an Amiga");
    else if (table === EXCEPTIONS) throw describeCrash(this.kernel, index);
    else if (table > 0 && table < LIBRARIES.length) this.call(LIBRARIES[table], index);
    else throw new Refusal(`the program jumped to ${hex24(address)} in Kickstart, which the stand-in lacks`);
  }

  private call(library: Library, index: number): void {
    const { kernel } = this;
    const registers = argumentsOf(kernel.cpu);
    const name = library.functions[index] ?? "-";
    if (!Object.hasOwn(library.calls, name)) {
      const owner = library.name || kernel.memory.nameOf(registers.a6);
      const called = `${name === "-" ? "" : `${name} `}(${-(index + 1) * JUMP.size})`;
      throw new Refusal(`the program called ${owner} ${called}, which the Kickstart stand-in lacks`);
    }
    const result = library.calls[name](kernel, registers);
    if (typeof result !== "number") return;
    // Careless programs branch on the flags without testing D0.
    kernel.cpu.registers[0] = result;
    kernel.cpu.zero = result === 0;
  }

  /** Gives the address to jump to. */
  private startCommand(): number {
    const command = this.startup.command();
    if ("problem" in command) throw new Refusal(command.problem, command.remedy);
    const addresses = loadSegments(this.kernel, command.segments);
    for (const [i, { symbols }] of command.segments.entries()) {
      for (const { name, offset } of symbols) this.symbols.set(name, addresses[i] + offset);
    }
    prepareCommand(this.kernel, command, addresses[0]);
    return addresses[0];
  }
}
