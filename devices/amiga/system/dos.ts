/** dos.library: reading the files beside the program, and writing to the console, which is the machine's log. */
import { formatText } from "./format-text.ts";
import { DOS_NAMES } from "./function-names.ts";
import { MEMF } from "./heap.ts";
import { type Call, type Calls, type Kernel, type Library, libraryFunctions, nothing, zero } from "./kernel.ts";
import { allocVec, freeVec } from "./memory-calls.ts";
import { ROM_SYMBOLS } from "./rom.ts";
import { CLI, PROCESS } from "./structures.ts";

const ERROR = { noMemory: 103, notFound: 205, wrongType: 212, writeProtected: 214, seek: 219 } as const;
const MODE_NEWFILE = 1006;
const SEEK = { start: -1, end: 1 } as const;
const TRUE = -1;
const FAILED = -1;
export const CONSOLE = "*";
const NIL = "nil:";
const LONGEST_WRITE = 1 << 20;

/** Handles and locks are the same thing here. Our fields follow the system's, and the path is last. */
const HANDLE = { position: 44, path: 48 } as const;
const FILE_INFO = { directoryType: 4, name: 8, entryType: 120, length: 124, blocks: 128, size: 260 } as const;

/** DOS counts addresses in longs. */
const addressOf = (pointer: number): number => pointer * 4;
const pathOf = ({ memory }: Kernel, handle: number): string =>
  handle ? memory.text(addressOf(handle) + HANDLE.path) : "";

function fail({ memory, process }: Kernel, error: number, result = 0): number {
  memory.set32(process + PROCESS.ioError, error);
  return result;
}

export function makeHandle(kernel: Kernel, path: string): number {
  const address = allocVec(kernel, HANDLE.path + path.length + 1, MEMF.CLEAR);
  if (!address) return fail(kernel, ERROR.noMemory);
  kernel.memory.setText(address + HANDLE.path, path);
  return address / 4;
}

/** Every device, volume and assign is the top of the one folder. A slash with no name before it goes up. */
function resolve(kernel: Kernel, name: string): string | undefined {
  const colon = name.indexOf(":");
  const current = colon >= 0 ? "" : pathOf(kernel, kernel.memory.u32(kernel.process + PROCESS.currentDirectory));
  const path = current ? current.split("/") : [];
  const steps = name.slice(colon + 1).split("/");
  if (steps.at(-1) === "") steps.pop();
  for (const step of steps) {
    if (step === ".." || (step === "" && path.pop() === undefined)) return undefined;
    if (step !== "") path.push(step);
  }
  return path.join("/");
}

function isDirectory({ volume }: Kernel, path: string): boolean {
  return path === "" || volume.list().some((name) => name.toLowerCase().startsWith(`${path.toLowerCase()}/`));
}

function contentOf(kernel: Kernel, handle: number): Uint8Array {
  const path = pathOf(kernel, handle);
  return (path !== CONSOLE && path !== NIL && kernel.volume.read(path)) || new Uint8Array();
}

function take(kernel: Kernel, handle: number, length: number): Uint8Array {
  const field = addressOf(handle) + HANDLE.position;
  const position = kernel.memory.u32(field);
  const bytes = contentOf(kernel, handle).subarray(position, position + length);
  kernel.memory.set32(field, position + bytes.length);
  return bytes;
}

function read(kernel: Kernel, handle: number, target: number, length: number): number {
  const bytes = take(kernel, handle, length);
  kernel.memory.setBytes(target, bytes);
  return bytes.length;
}

/** Gives the length written. */
function write(kernel: Kernel, handle: number, text: string): number {
  const path = pathOf(kernel, handle);
  if (path === CONSOLE) kernel.board.print(text);
  return path === CONSOLE || path === NIL ? text.length : fail(kernel, ERROR.writeProtected, FAILED);
}

const processField = ({ memory, process }: Kernel, field: number): number => memory.u32(process + field);
const textAt = ({ memory }: Kernel, address: number, length: number): string =>
  memory.text(address, Math.min(length, LONGEST_WRITE));

const release: Call = (kernel, { d1 }) => {
  freeVec(kernel, addressOf(d1));
  return TRUE;
};

const examine: Call = (kernel, { d1, d2 }) => {
  const { memory } = kernel;
  const path = pathOf(kernel, d1);
  const file = kernel.volume.read(path);
  memory.clear(d2, FILE_INFO.size);
  memory.set32(d2 + FILE_INFO.directoryType, file ? -3 : 2);
  memory.set32(d2 + FILE_INFO.entryType, file ? -3 : 2);
  memory.setText(d2 + FILE_INFO.name, path.slice(path.lastIndexOf("/") + 1).slice(0, 107));
  memory.set32(d2 + FILE_INFO.length, file?.length ?? 0);
  memory.set32(d2 + FILE_INFO.blocks, Math.ceil((file?.length ?? 0) / 512));
  return TRUE;
};

const FILE_CALLS: Calls = {
  Open(kernel, { d1, d2 }) {
    const name = kernel.memory.text(d1);
    if (/^(\*$|(con|raw|console):)/i.test(name)) return makeHandle(kernel, CONSOLE);
    if (name.toLowerCase() === NIL) return makeHandle(kernel, NIL);
    if (d2 === MODE_NEWFILE) return fail(kernel, ERROR.writeProtected);
    const path = resolve(kernel, name);
    if (path !== undefined && kernel.volume.read(path)) return makeHandle(kernel, path);
    return fail(kernel, path !== undefined && isDirectory(kernel, path) ? ERROR.wrongType : ERROR.notFound);
  },
  Close: release,
  Read: (kernel, { d1, d2, d3 }) => read(kernel, d1, d2, d3),
  FRead: (kernel, { d1, d2, d3, d4 }) => d3 && Math.floor(read(kernel, d1, d2, d3 * d4) / d3),
  FGetC: (kernel, { d1 }) => take(kernel, d1, 1).at(0) ?? FAILED,
  Seek(kernel, { d1, d2, d3 }) {
    const field = addressOf(d1) + HANDLE.position;
    const { length } = contentOf(kernel, d1);
    const origin = (d3 | 0) === SEEK.start ? 0 : d3 === SEEK.end ? length : kernel.memory.u32(field);
    const position = origin + (d2 | 0);
    return position < 0 || position > length ? fail(kernel, ERROR.seek, FAILED) : kernel.memory.swap32(field, position);
  },
  Lock(kernel, { d1 }) {
    const path = resolve(kernel, kernel.memory.text(d1));
    const exists = path !== undefined && (kernel.volume.read(path) || isDirectory(kernel, path));
    return exists ? makeHandle(kernel, path) : fail(kernel, ERROR.notFound);
  },
  DupLock: (kernel, { d1 }) => d1 && makeHandle(kernel, pathOf(kernel, d1)),
  UnLock: release,
  Examine: examine,
  ExamineFH: examine,
  CurrentDir: ({ memory, process }, { d1 }) => memory.swap32(process + PROCESS.currentDirectory, d1),
  GetProgramDir: (kernel) => makeHandle(kernel, ""),
  AllocDosObject: (kernel) => allocVec(kernel, FILE_INFO.size, MEMF.CLEAR),
  FreeDosObject: (kernel, { d2 }) => freeVec(kernel, d2),
};

const CONSOLE_CALLS: Calls = {
  Input: (kernel) => processField(kernel, PROCESS.input),
  Output: (kernel) => processField(kernel, PROCESS.output),
  IsInteractive: (kernel, { d1 }) => (pathOf(kernel, d1) === CONSOLE ? TRUE : 0),
  Write: (kernel, { d1, d2, d3 }) => write(kernel, d1, textAt(kernel, d2, d3)),
  WriteChars: (kernel, { d1, d2 }) => write(kernel, processField(kernel, PROCESS.output), textAt(kernel, d1, d2)),
  PutStr: (kernel, { d1 }) => Math.min(write(kernel, processField(kernel, PROCESS.output), kernel.memory.text(d1)), 0),
  FPuts: (kernel, { d1, d2 }) => Math.min(write(kernel, d1, kernel.memory.text(d2)), 0),
  FPutC: (kernel, { d1, d2 }) => (write(kernel, d1, String.fromCharCode(d2 & 0xff)) < 0 ? FAILED : d2 & 0xff),
  VPrintf: (kernel, { d1, d2 }) =>
    write(kernel, processField(kernel, PROCESS.output), formatText(kernel.memory, d1, d2).text),
  VFPrintf: (kernel, { d1, d2, d3 }) => write(kernel, d1, formatText(kernel.memory, d2, d3).text),
  Flush: () => TRUE,
  WaitForChar: zero,
};

const PROCESS_CALLS: Calls = {
  IoErr: (kernel) => processField(kernel, PROCESS.ioError),
  SetIoErr: ({ memory, process }, { d1 }) => memory.swap32(process + PROCESS.ioError, d1),
  Cli: (kernel) => addressOf(processField(kernel, PROCESS.cli)),
  GetArgStr: (kernel) => processField(kernel, PROCESS.arguments),
  GetProgramName(kernel, { d1, d2 }) {
    const { memory } = kernel;
    const name = addressOf(memory.u32(addressOf(processField(kernel, PROCESS.cli)) + CLI.commandName));
    memory.setText(d1, memory.text(name + 1).slice(0, d2 - 1));
    return TRUE;
  },
  CheckSignal: zero,
  UnLoadSeg: nothing,
  // The clock starts at power-on, so that every run is the same. CIA A counts the frames.
  DateStamp({ memory, board }, { d1 }) {
    const { events } = board.ciaA;
    memory.setLongs(d1, [0, Math.floor(events / 3000), events % 3000]);
    return d1;
  },
  Exit({ cpu }, { d1 }) {
    cpu.jump(ROM_SYMBOLS.programEnded);
    return d1;
  },
};

export const DOS: Library = {
  name: "dos.library",
  functions: libraryFunctions(DOS_NAMES),
  calls: { ...FILE_CALLS, ...CONSOLE_CALLS, ...PROCESS_CALLS },
};
