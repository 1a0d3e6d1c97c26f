/** exec.library, for a machine with one task. */
import { SP } from "../m68000/cpu.ts";
import { formatText } from "./format-text.ts";
import { EXEC_NAMES } from "./function-names.ts";
import { NODE } from "./guest-memory.ts";
import { MEMF } from "./heap.ts";
import { INTERRUPT_CALLS } from "./interrupts.ts";
import {
  allocateCleared,
  type Call,
  type Calls,
  type Kernel,
  type Library,
  libraryFunctions,
  nothing,
  Refusal,
  zero,
} from "./kernel.ts";
import { allocVec, freeVec, MEMORY_CALLS } from "./memory-calls.ts";
import { ROM_SYMBOLS } from "./rom.ts";
import { PROCESS } from "./structures.ts";
import { DEVICE_CALLS } from "./trackdisk.ts";

const SUPERVISOR = 0x2000;
const RESIDENT = { init: 22, size: 26 } as const;
const FORMAT_ROOM = 512;
const PORT = { messages: 20, size: 34 } as const;

const LIST_CALLS: Calls = {
  Insert: ({ memory }, { a0, a1, a2 }) => memory.insertAfter(a2 || a0, a1),
  AddHead: ({ memory }, { a0, a1 }) => memory.insertAfter(a0, a1),
  AddTail: ({ memory }, { a0, a1 }) => memory.insertAfter(memory.u32(a0 + 8), a1),
  Enqueue: ({ memory }, { a0, a1 }) => memory.enqueue(a0, a1),
  Remove: ({ memory }, { a1 }) => memory.remove(a1),
  RemHead: ({ memory }, { a0 }) => memory.remove(memory.nodes(a0).at(0)),
  RemTail: ({ memory }, { a0 }) => memory.remove(memory.nodes(a0).at(-1)),
  FindName: ({ memory }, { a0, a1 }) => memory.findName(a0, memory.text(a1)),
};

const open: Call = (kernel, { a1 }) => kernel.open(kernel.memory.text(a1));

const LIBRARY_CALLS: Calls = {
  OpenLibrary: open,
  OldOpenLibrary: open,
  OpenResource: open,
  CloseLibrary: nothing,
  SetFunction: ({ memory }, { a0, a1, d0 }) => memory.swap32(a1 + ((a0 << 16) >> 16) + 2, d0),
  FindResident(kernel, { a1 }) {
    if (kernel.memory.text(a1) !== "dos.library") return 0;
    const resident = allocateCleared(kernel, RESIDENT.size);
    kernel.memory.set32(resident + RESIDENT.init, ROM_SYMBOLS.startDos);
    return resident;
  },
};

function changeBits({ memory }: Kernel, address: number, bits: number, mask: number): number {
  return memory.swap32(address, (memory.u32(address) & ~mask) | (bits & mask));
}

const TASK_CALLS: Calls = {
  FindTask: ({ process }, { a1 }) => (a1 ? 0 : process),
  SetTaskPri({ memory }, { a1, d0 }) {
    const old = memory.u8(a1 + NODE.priority);
    memory.set8(a1 + NODE.priority, d0);
    return (old << 24) >> 24;
  },
  SetSignal: (kernel, { d0, d1 }) => changeBits(kernel, kernel.process + PROCESS.signalsReceived, d0, d1),
  Signal: (kernel, { a1, d0 }) => changeBits(kernel, a1 + PROCESS.signalsReceived, d0, d0),
  AllocSignal(kernel, { d0 }) {
    const field = kernel.process + PROCESS.signalsAllocated;
    const free = ~kernel.memory.u32(field) & (d0 & 0x80 ? -1 : 1 << d0);
    const signal = 31 - Math.clz32(free);
    if (free) changeBits(kernel, field, -1, 1 << signal);
    return signal;
  },
  FreeSignal: (kernel, { d0 }) =>
    d0 & 0x80 || changeBits(kernel, kernel.process + PROCESS.signalsAllocated, 0, 1 << d0),
  AddPort: ({ memory }, { a1 }) => memory.newList(a1 + PORT.messages),
  RemPort: nothing,
  FindPort: zero,
  GetMsg: ({ memory }, { a0 }) => memory.remove(memory.nodes(a0 + PORT.messages).at(0)),
  CreateMsgPort(kernel) {
    const port = allocVec(kernel, PORT.size, MEMF.CLEAR);
    if (port) kernel.memory.newList(port + PORT.messages);
    return port;
  },
  DeleteMsgPort: (kernel, { a0 }) => freeVec(kernel, a0),
  CreateIORequest: (kernel, { d0 }) => allocVec(kernel, d0, MEMF.CLEAR),
  DeleteIORequest: (kernel, { a0 }) => freeVec(kernel, a0),
  InitSemaphore: nothing,
  ObtainSemaphore: nothing,
  ReleaseSemaphore: nothing,
};

const PROCESSOR_CALLS: Calls = {
  Supervisor({ cpu }, { a5 }) {
    cpu.pushFrame(cpu.pc);
    cpu.jump(a5);
  },
  SuperState({ cpu }) {
    if (cpu.supervisor) return 0;
    cpu.status |= SUPERVISOR;
    const systemStack = cpu.registers[SP];
    cpu.registers[SP] = cpu.otherStack;
    return systemStack;
  },
  UserState({ cpu }, { d0 }) {
    if (!d0) return;
    cpu.otherStack = cpu.registers[SP];
    cpu.registers[SP] = d0;
    cpu.status &= ~SUPERVISOR;
  },
  SetSR({ cpu }, { d0, d1 }) {
    const { status } = cpu;
    cpu.status = (status & ~d1) | (d0 & d1);
    return status;
  },
  GetCC: ({ cpu }) => cpu.conditionCodes,
  // Reached from rom.s, which has made room on the stack and sends the text on.
  RawDoFmt({ cpu, memory }, { a0, a1 }) {
    const { text, next } = formatText(memory, a0, a1);
    memory.setText(cpu.registers[SP], text.slice(0, FORMAT_ROOM - 1));
    return next;
  },
  RawIOInit: nothing,
  RawPutChar: ({ board }, { d0 }) => board.print(String.fromCharCode(d0 & 0xff)),
  Alert({ cpu }) {
    const code = (cpu.registers[7] >>> 0).toString(16).toUpperCase().padStart(8, "0");
    throw new Refusal(`the program gave up with exec.library Alert $${code}`, "look the code up in exec/alerts.h");
  },
};

export const EXEC: Library = {
  name: "exec.library",
  functions: libraryFunctions(EXEC_NAMES),
  calls: {
    ...MEMORY_CALLS,
    ...LIST_CALLS,
    ...LIBRARY_CALLS,
    ...TASK_CALLS,
    ...PROCESSOR_CALLS,
    ...INTERRUPT_CALLS,
    ...DEVICE_CALLS,
  },
};
