/** Builds the system's structures in the machine's memory, as a program finds them when it starts. */
import type { Board } from "../board.ts";
import { CIA } from "../cia.ts";
import { type M68000, SP } from "../m68000/cpu.ts";
import { type MemoryMap, SLOW_RAM } from "../memory-map.ts";
import { DOS } from "./dos.ts";
import { EXEC } from "./exec.ts";
import { GATES_IN_A_TABLE, gateAddress } from "./gates.ts";
import { GRAPHICS, INTUITION } from "./graphics.ts";
import { GuestMemory, NODE } from "./guest-memory.ts";
import { Heap } from "./heap.ts";
import { CIA_RESOURCES, installInterrupts } from "./interrupts.ts";
import { allocateCleared, allocateText, type Kernel, type Library, type Volume } from "./kernel.ts";
import { ROM_SYMBOLS } from "./rom.ts";
import { EXEC_BASE, LIBRARY, LIST_SIZE, PROCESS } from "./structures.ts";
import { UTILITY } from "./utility.ts";

/** The least slow RAM that a machine with the stand-in must have. */
export const STAND_IN_RAM = 0x10000;

/** Any other library opens, and stops the machine only when it is called. */
const OTHER: Library = { name: "", functions: [], calls: {} };
/** By gate table. Table 0 is the exceptions. */
export const LIBRARIES: readonly Library[] = [OTHER, EXEC, GRAPHICS, INTUITION, DOS, ...CIA_RESOURCES, UTILITY, OTHER];
export const EXCEPTIONS = 0;

const VECTORS_SIZE = 0x400;
const BASE_SIZE = 0x280;
export const JUMP = { opcode: 0x4ef9, size: 6 } as const;
const SYSTEM_STACK = 0x1800;
const USER_STACK = 0x8000;
const NT_PROCESS = 13;

export class RunningKernel implements Kernel {
  readonly cpu: M68000;
  readonly board: Board;
  readonly memory: GuestMemory;
  readonly heap: Heap;
  readonly volume: Volume;
  readonly exec: number;
  readonly process: number;

  constructor(board: Board, map: MemoryMap, volume: Volume) {
    this.cpu = map.cpu;
    this.board = board;
    this.volume = volume;
    this.memory = new GuestMemory(map);
    this.heap = new Heap(board.chipRam.bytes.length, SLOW_RAM, map.slowRam.length);
    this.heap.reserve(0, VECTORS_SIZE);
    this.exec = this.build(EXEC, EXEC.name);
    this.process = allocateCleared(this, PROCESS.size);
    for (let vector = 2; vector < 48; vector++) this.memory.set32(4 * vector, gateAddress(EXCEPTIONS, vector));
    this.fillExecBase(SLOW_RAM + map.slowRam.length);
    this.makeProcess();
    installInterrupts(this);
    for (const { name } of [GRAPHICS, DOS, INTUITION, ...CIA_RESOURCES]) this.open(name);
    board.ciaA.write(CIA.DDRA, 0x03);
    board.ciaB.write(CIA.PRB, 0xff);
    board.ciaB.write(CIA.DDRB, 0xff);
  }

  open(path: string): number {
    const name = path.slice(Math.max(path.lastIndexOf(":"), path.lastIndexOf("/")) + 1);
    const list = this.exec + (name.endsWith(".resource") ? EXEC_BASE.resources : EXEC_BASE.libraries);
    const found = this.memory.findName(list, name);
    if (found) return found;
    const library = LIBRARIES.find((library) => library.name === name) ?? OTHER;
    const base = this.build(library, name);
    this.memory.enqueue(list, base);
    library.initialise?.(this, base);
    return base;
  }

  /** Makes a jump table and a base. A function that rom.s has goes there, and any other to its gate. */
  private build(library: Library, name: string): number {
    const { memory } = this;
    const slots = library === OTHER ? GATES_IN_A_TABLE : 4 * Math.ceil(library.functions.length / 4);
    const base = allocateCleared(this, slots * JUMP.size + BASE_SIZE) + slots * JUMP.size;
    const routines: Readonly<Record<string, number | undefined>> = ROM_SYMBOLS;
    for (let index = 0; index < slots; index++) {
      const routine = routines[`${library.name.split(".")[0]}_${library.functions[index]}`];
      const entry = base - (index + 1) * JUMP.size;
      memory.set16(entry, JUMP.opcode);
      memory.set32(entry + 2, routine ?? gateAddress(LIBRARIES.lastIndexOf(library), index));
    }
    memory.set32(base + NODE.name, allocateText(this, name));
    memory.set16(base + LIBRARY.version, this.board.chipset === "aga" ? 40 : 34);
    return base;
  }

  private fillExecBase(slowRamEnd: number): void {
    const { memory, exec, board } = this;
    const frameRate = board.video.ntsc ? 60 : 50;
    memory.set32(4, exec);
    memory.set32(exec + EXEC_BASE.complement, ~exec);
    memory.set32(exec + EXEC_BASE.chipRamEnd, board.chipRam.bytes.length);
    memory.set32(exec + EXEC_BASE.slowRamEnd, slowRamEnd > SLOW_RAM + STAND_IN_RAM ? slowRamEnd : 0);
    memory.set32(exec + EXEC_BASE.thisTask, this.process);
    memory.set8(exec + EXEC_BASE.disableCount, -1);
    memory.set8(exec + EXEC_BASE.forbidCount, -1);
    memory.set8(exec + EXEC_BASE.frameRate, frameRate);
    memory.set8(exec + EXEC_BASE.mainsFrequency, frameRate);
    memory.set32(exec + EXEC_BASE.eClockFrequency, Math.round(board.video.colorClock / 5));
    for (let list = EXEC_BASE.firstList; list <= EXEC_BASE.lastList; list += LIST_SIZE) memory.newList(exec + list);
    memory.enqueue(exec + EXEC_BASE.libraries, exec);
  }

  /** Leaves the processor in user mode, on the process's stack. */
  private makeProcess(): void {
    const { memory, exec, process, cpu } = this;
    const [systemStack, userStack] = [this.heap.allocate(SYSTEM_STACK, 0), this.heap.allocate(USER_STACK, 0)];
    memory.set32(exec + EXEC_BASE.stackBottom, systemStack);
    memory.set32(exec + EXEC_BASE.stackTop, systemStack + SYSTEM_STACK);
    memory.set8(process + NODE.type, NT_PROCESS);
    memory.set32(process + PROCESS.signalsAllocated, 0xffff);
    memory.set32(process + PROCESS.stackBottom, userStack);
    memory.set32(process + PROCESS.stackTop, userStack + USER_STACK);
    memory.set32(process + PROCESS.stackSize, USER_STACK);
    memory.newList(process + PROCESS.messages);
    cpu.registers[SP] = systemStack + SYSTEM_STACK;
    cpu.status = 0;
    cpu.registers[SP] = userStack + USER_STACK;
  }
}
