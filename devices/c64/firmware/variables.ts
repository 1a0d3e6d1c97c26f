// The system variables that the machine itself uses. They are in the same places with any set of ROMs.

export const SYS_ADDRESS = 0x14;
export const PROGRAM_START = 0x2b;
/** The end of the program, and then of its variables and its arrays. */
export const PROGRAM_END = 0x2d;
export const LINE_NUMBER = 0x39;
export const TEXT_POINTER = 0x7a;
export const IO_STATUS = 0x90;
export const OUTPUT_DEVICE = 0x9a;
export const LOAD_END = 0xae;
export const NAME_LENGTH = 0xb7;
export const SECONDARY_ADDRESS = 0xb9;
export const DEVICE = 0xba;
export const NAME_POINTER = 0xbb;
export const LOAD_ADDRESS = 0xc3;
export const KEY_COUNT = 0xc6;
export const CURSOR_OFF = 0xcc;
export const KEY_BUFFER = 0x277;
export const TEXT_COLOR = 0x286;

export const BASIC_START = 0x0801;
