/** The copper: MOVE, WAIT and SKIP, a bus cycle at a time, with blitter waits and the danger bit. */
import { loadFields, type State, saveFields } from "../../state.ts";
import { type Chipset, LINE_CYCLES } from "../chipset.ts";
import type { Ram } from "../ram.ts";
import { COP1LCH, COP2LCH, COPCON, COPJMP1, withPointerHalf } from "../registers.ts";

export interface CopperHost {
  readonly line: number;
  readonly blitter: { readonly busy: boolean };
  writeRegister(register: number, value: number): void;
}

/** A line has an odd number of cycles, so the copper's last is an odd one. Its comparator has wrapped by then. */
export const LAST_COPPER_SLOT = 0xe1;

export function isCopperSlot(cycle: number): boolean {
  return cycle & 1 ? cycle === LAST_COPPER_SLOT : cycle < LAST_COPPER_SLOT - 1;
}

const FETCH_FIRST = 0;
const FETCH_SECOND = 1;
const DECODE = 2;
const COMPARE = 3;
const JUMP = 4;
const JUMP_LATE = 5;
const HALTED = 6;

const SAVED = ["locations", "counter", "first", "second", "phase", "skipping", "danger", "idleUntil"] as const;

export class Copper {
  /** COP1LC and COP2LC. */
  readonly locations = new Int32Array(2);
  counter = 0;
  first = 0;
  second = 0;
  phase = HALTED;
  skipping = false;
  danger = false;
  /** It need not be stepped before this cycle of the line. */
  idleUntil = 0;
  private readonly ram: Ram;
  private readonly host: CopperHost;
  private readonly chipset: Chipset;

  constructor(ram: Ram, host: CopperHost, chipset: Chipset) {
    this.ram = ram;
    this.host = host;
    this.chipset = chipset;
  }

  write(register: number, value: number): void {
    if (register === COPCON) this.danger = (value & 2) !== 0;
    else if (register >= COPJMP1) this.jump(register === COPJMP1 ? 0 : 1);
    else {
      const list = register < COP2LCH ? 0 : 1;
      this.locations[list] = withPointerHalf(this.locations[list], register, value);
    }
  }

  /** Each frame restarts the first list, with a shorter delay than a strobe has. */
  startFrame(): void {
    this.jump(0);
    this.phase = JUMP_LATE;
  }

  /** Takes a free cycle, in which its comparator sees `position`. Answers whether it used the bus. */
  step(position: number): boolean {
    switch (this.phase) {
      case FETCH_FIRST:
        this.first = this.fetch();
        this.phase = FETCH_SECOND;
        return true;
      case FETCH_SECOND:
        this.second = this.fetch();
        if (this.first & 1) {
          this.skipping = false;
          this.phase = DECODE;
        } else this.move(this.first & 0x1fe);
        return true;
      case DECODE:
        this.phase = COMPARE;
        return false;
      case COMPARE:
        this.compare(position);
        return false;
      case JUMP:
        this.phase = JUMP_LATE;
        return true;
      case JUMP_LATE:
        this.phase = FETCH_FIRST;
        return true;
      default:
        this.idleUntil = LINE_CYCLES;
        return false;
    }
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
  }

  private fetch(): number {
    this.counter = (this.counter + 2) & this.ram.mask;
    return this.ram.read16(this.counter - 2);
  }

  private jump(list: number): void {
    this.counter = this.locations[list];
    this.phase = JUMP;
    this.skipping = false;
    this.idleUntil = 0;
  }

  private move(register: number): void {
    const lowestAllowed = !this.danger ? COP1LCH : this.chipset === "ocs" ? 0x40 : 0;
    const { skipping } = this;
    this.skipping = false;
    this.phase = register < lowestAllowed ? HALTED : FETCH_FIRST;
    if (this.phase !== HALTED && !skipping) this.host.writeRegister(register, this.second);
  }

  private compare(position: number): void {
    const mask = (this.second | 0x8000) & 0xfffe;
    const beam = (((this.host.line & 0xff) << 8) | position) & mask;
    const target = this.first & mask;
    const reached = beam >= target && ((this.second & 0x8000) !== 0 || !this.host.blitter.busy);
    const isSkip = (this.second & 1) !== 0;
    if (isSkip) this.skipping = reached;
    if (isSkip || reached) this.phase = FETCH_FIRST;
    else if (beam < target) this.idleUntil = beam >> 8 < target >> 8 ? LINE_CYCLES : (target & 0xff) - 2;
  }
}
