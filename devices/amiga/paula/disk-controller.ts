/** Disk DMA, a word at a time, for programs with their own track loaders. Writes finish, but change nothing. */
import { loadFields, type State, saveFields } from "../../state.ts";
import type { Drive } from "../floppy/drive.ts";
import type { Ram } from "../ram.ts";
import { ADKCON, DSKLEN, DSKSYNC, INTERRUPT, setOrClear, withPointerHalf } from "../registers.ts";
import type { Interrupts } from "./interrupts.ts";

const WORDS_A_LINE = 2;
const START = 0x8000;
const WRITE = 0x4000;
const WORDSYNC = 0x0400;
const SAVED = ["pointer", "length", "wordsLeft", "sync", "adkcon", "waitingForSync", "word", "fresh"] as const;

export class DiskController {
  pointer = 0;
  /** DSKLEN. */
  length = 0;
  wordsLeft = 0;
  sync = 0x4489;
  adkcon = 0;
  waitingForSync = false;
  word = 0;
  /** DSKBYTR has not been read since `word` came. */
  fresh = false;
  private readonly ram: Ram;
  private readonly drive: Drive;
  private readonly interrupts: Interrupts;

  constructor(ram: Ram, drive: Drive, interrupts: Interrupts) {
    this.ram = ram;
    this.drive = drive;
    this.interrupts = interrupts;
  }

  readStatus(): number {
    const flags = (+this.fresh << 15) | (+(this.wordsLeft > 0) << 14) | (+(this.word === this.sync) << 12);
    this.fresh = false;
    return flags | (this.word & 0xff);
  }

  write(register: number, value: number): void {
    if (register === DSKSYNC) this.sync = value;
    else if (register === ADKCON) this.adkcon = setOrClear(this.adkcon, value);
    else if (register === DSKLEN) this.writeLength(value);
    else this.pointer = withPointerHalf(this.pointer, register, value);
  }

  /** Answers whether the index hole passed. */
  runLine(dmaEnabled: boolean): boolean {
    if (!this.drive.reading) return false;
    for (let i = 0; i < WORDS_A_LINE; i++) {
      this.word = this.drive.nextWord();
      this.fresh = true;
      if (dmaEnabled && this.wordsLeft > 0 && !this.waitingForSync) this.transfer();
      if (this.word !== this.sync) continue;
      this.waitingForSync = false;
      this.interrupts.raise(INTERRUPT.DSKSYN);
    }
    return this.drive.position < WORDS_A_LINE;
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
  }

  /** As a guard against accidents, DMA starts only on the second write in a row that asks for it. */
  private writeLength(value: number): void {
    const starts = (value & this.length & START) !== 0;
    this.length = value;
    this.wordsLeft = starts ? value & 0x3fff : 0;
    this.waitingForSync = (this.adkcon & WORDSYNC) !== 0 && !(value & WRITE);
    if (starts && this.wordsLeft === 0) this.interrupts.raise(INTERRUPT.DSKBLK);
  }

  private transfer(): void {
    if (!(this.length & WRITE)) this.ram.write16(this.pointer, this.word);
    this.pointer = (this.pointer + 2) & this.ram.mask;
    if (--this.wordsLeft === 0) this.interrupts.raise(INTERRUPT.DSKBLK);
  }
}
