/** Offsets in the system's structures, as in Commodore's include files. */

export const LIST_SIZE = 14;

export const LIBRARY = { version: 20 } as const;

export const EXEC_BASE = {
  complement: 38,
  stackTop: 54,
  stackBottom: 58,
  chipRamEnd: 62,
  slowRamEnd: 78,
  interruptVectors: 84,
  thisTask: 276,
  disableCount: 294,
  forbidCount: 295,
  firstList: 322,
  resources: 336,
  libraries: 378,
  lastList: 420,
  frameRate: 530,
  mainsFrequency: 531,
  eClockFrequency: 568,
} as const;

export const INTERRUPT_NODE = { data: 14, code: 18, size: 22 } as const;
export const INTERRUPT_VECTOR = { data: 0, code: 4, node: 8, size: 12 } as const;

export const PROCESS = {
  signalsAllocated: 18,
  signalsReceived: 26,
  stackBottom: 58,
  stackTop: 62,
  messages: 112,
  stackSize: 132,
  ioError: 148,
  currentDirectory: 152,
  input: 156,
  output: 160,
  cli: 172,
  returnAddress: 176,
  arguments: 204,
  size: 228,
} as const;

export const CLI = { commandName: 16, defaultStack: 52, module: 60, size: 64 } as const;

export const IO_REQUEST = {
  device: 20,
  command: 28,
  error: 31,
  actual: 32,
  length: 36,
  data: 40,
  offset: 44,
  size: 56,
} as const;

export const GRAPHICS_BASE = {
  activeView: 34,
  startupList: 38,
  longFrameList: 50,
  shortFrameList: 54,
  displayFlags: 206,
  rows: 216,
  columns: 218,
  chipRevision: 236,
} as const;
