// What the machine does on the firmware's behalf, with any set of ROMs: it answers LOAD and the serial bus calls for
// the drive, and keeps a log of what is printed. It finds the routines through the ROM's own tables.

import type { Board } from "../board.ts";
import { OPERATIONS } from "../cpu/operations.ts";
import { DRIVE_NUMBER, type Drive } from "../drive/drive.ts";
import { MEMORY_POINTERS } from "../vic/registers.ts";
import { textOfPetscii } from "./petscii.ts";
import { ENTRIES } from "./rom.generated.ts";
import * as Variable from "./variables.ts";

const KERNAL = 0xe000;
/** In the table from which the KERNAL fills its vectors. */
const DEFAULT_CHROUT = 0xfd42;
const DEFAULT_LOAD = 0xfd4c;

// Bits of the I/O status.
const TIMED_OUT = 0x02;
const MISMATCH = 0x10;
const END_OF_FILE = 0x40;
const NO_DEVICE = 0x80;

const FILE_NOT_FOUND = 4;
const SCREEN_DEVICE = 3;
const LONGEST_LOG = 1 << 20;

export class Services {
  static readonly STATE = ["log", "driveAddressed", "missingFile"] as const;

  log = "";
  driveAddressed = false;
  /** The last file that LOAD did not find: the likely cause of a crash. */
  missingFile = "";
  /** What to do when the processor is about to run the KERNAL at an address. */
  readonly routines = new Map<number, () => void>();
  private readonly board: Board;
  private readonly drive: Drive;

  constructor(board: Board, kernal: Uint8Array, drive: Drive) {
    this.board = board;
    this.drive = drive;
    const { cpu } = board;
    const pointer = (address: number): number => kernal[address - KERNAL] | (kernal[address - KERNAL + 1] << 8);
    const replace = (jump: number, routine: () => void): void => {
      this.routines.set(pointer(jump + 1), () => {
        routine();
        this.finishCall(0);
      });
    };
    const call = (): void => {
      this.driveAddressed = (cpu.a & 0x1f) === DRIVE_NUMBER;
      if (!this.driveAddressed) this.addStatus(NO_DEVICE);
    };
    const toDrive = (action: () => void) => (): void => (this.driveAddressed ? action() : this.addStatus(NO_DEVICE));
    const address = toDrive(() => drive.address(cpu.a));
    replace(ENTRIES.LISTEN, call);
    replace(ENTRIES.TALK, call);
    replace(ENTRIES.SECOND, address);
    replace(ENTRIES.TKSA, address);
    replace(
      ENTRIES.CIOUT,
      toDrive(() => drive.receive(cpu.a)),
    );
    replace(ENTRIES.UNLSN, () => drive.stopListening());
    replace(ENTRIES.UNTLK, () => undefined);
    replace(ENTRIES.ACPTR, () => this.readByte());
    this.routines.set(pointer(DEFAULT_LOAD), () => this.load());
    this.routines.set(pointer(DEFAULT_CHROUT), () => this.notePrinted());
  }

  /** Copies a file's bytes to memory as LOAD does. */
  store(data: Uint8Array, start: number): void {
    data.forEach((byte, i) => {
      this.board.poke((start + i) & 0xffff, byte);
    });
    this.board.pokeWord(Variable.LOAD_END, start + data.length);
    this.board.poke(Variable.IO_STATUS, END_OF_FILE);
  }

  private load(): void {
    const { board } = this;
    const { cpu } = board;
    if (board.peek(Variable.DEVICE) !== DRIVE_NUMBER) return;
    const nameAt = board.peekWord(Variable.NAME_POINTER);
    const codes = Array.from({ length: board.peek(Variable.NAME_LENGTH) }, (_, i) => board.peek((nameAt + i) & 0xffff));
    const file = this.drive.load(String.fromCharCode(...codes));
    board.poke(Variable.IO_STATUS, END_OF_FILE);
    if (!file || file.length < 2) {
      this.missingFile = codes.map((code) => textOfPetscii(code, false)).join("");
      this.addStatus(TIMED_OUT);
      cpu.a = FILE_NOT_FOUND;
      this.finishCall(1);
      return;
    }
    const start = board.peek(Variable.SECONDARY_ADDRESS)
      ? file[0] | (file[1] << 8)
      : board.peekWord(Variable.LOAD_ADDRESS);
    const data = file.subarray(2, 2 + 0x10000);
    const verifying = cpu.a !== 0;
    if (!verifying) this.store(data, start);
    else if (data.some((byte, i) => byte !== board.peek((start + i) & 0xffff))) this.addStatus(MISMATCH);
    cpu.x = (start + data.length) & 0xff;
    cpu.y = ((start + data.length) >> 8) & 0xff;
    this.finishCall(0);
  }

  private readByte(): void {
    const { cpu } = this.board;
    const sent = this.driveAddressed ? this.drive.send() : undefined;
    cpu.a = cpu.result(sent?.byte ?? 13);
    this.addStatus(!sent ? END_OF_FILE | TIMED_OUT : sent.last ? END_OF_FILE : 0);
  }

  private notePrinted(): void {
    const { board } = this;
    if (board.peek(Variable.OUTPUT_DEVICE) !== SCREEN_DEVICE) return;
    if (this.log.length >= LONGEST_LOG) this.log = this.log.slice(LONGEST_LOG / 2);
    this.log += textOfPetscii(board.cpu.a, (board.vic.registers[MEMORY_POINTERS] & 0b10) !== 0);
  }

  private addStatus(bits: number): void {
    this.board.memory.ram[Variable.IO_STATUS] |= bits;
  }

  /** Like the KERNAL's serial routines, these leave interrupts enabled. */
  private finishCall(carry: 0 | 1): void {
    const { cpu } = this.board;
    cpu.carry = carry;
    cpu.interruptsOff = false;
    OPERATIONS.RTS(cpu, 0);
  }
}
