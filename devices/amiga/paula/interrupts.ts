/** Paula's interrupt controller: fourteen sources onto the processor's six levels. */
import { loadFields, type State, saveFields } from "../../state.ts";
import { INTERRUPT, setOrClear } from "../registers.ts";

const LEVELS = [1, 1, 1, 2, 3, 3, 3, 4, 4, 4, 4, 5, 5, 6, 6];
const SAVED = ["enabled", "requested", "held", "level"] as const;

export class Interrupts {
  enabled = 0;
  requested = 0;
  /** Requests from the CIAs, which come back as long as the CIA holds its line. */
  held = 0;
  level = 0;

  writeEnable(value: number): void {
    this.enabled = setOrClear(this.enabled, value);
    this.update();
  }

  writeRequest(value: number): void {
    this.requested = setOrClear(this.requested, value) | this.held;
    this.update();
  }

  raise(source: number): void {
    this.writeRequest(0x8000 | source);
  }

  hold(source: number, active: boolean): void {
    this.held = active ? this.held | source : this.held & ~source;
    this.raise(0);
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
  }

  private update(): void {
    const active = this.enabled & INTERRUPT.INTEN ? this.enabled & this.requested : 0;
    this.level = active ? LEVELS[31 - Math.clz32(active)] : 0;
  }
}
