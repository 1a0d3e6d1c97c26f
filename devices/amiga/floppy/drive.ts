/** DF0:, as the CIAs' ports and Paula see it. The disk is write-protected, and the head and motor need no settling. */
import { loadFields, type State, saveFields } from "../../state.ts";
import { encodeTrack, TRACK_SIZE, TRACK_WORDS } from "./mfm.ts";

/** Port B of CIA B, all active low. */
const STEP = 0x01;
const INWARDS = 0x02;
const UPPER_SIDE = 0x04;
const SELECT = 0x08;
const MOTOR = 0x80;

/** Port A of CIA A, all active low. */
const CHANGED = 0x04;
const PROTECTED = 0x08;
const TRACK_ZERO = 0x10;
const READY = 0x20;

const LAST_CYLINDER = 83;
const SAVED = ["signals", "motor", "cylinder", "position"] as const;

export class Drive {
  signals = 0xff;
  motor = false;
  cylinder = 0;
  /** Words since the index hole. */
  position = 0;
  readonly disk: Uint8Array | undefined;
  private readonly tracks: (Uint16Array | undefined)[] = [];

  constructor(disk: Uint8Array | undefined) {
    this.disk = disk;
  }

  get reading(): boolean {
    return this.motor && !(this.signals & SELECT) && this.disk !== undefined;
  }

  /** The status lines that it pulls low. */
  get status(): number {
    if (this.signals & SELECT) return 0;
    return PROTECTED | (this.disk ? 0 : CHANGED) | (this.cylinder === 0 ? TRACK_ZERO : 0) | (this.reading ? READY : 0);
  }

  control(signals: number): void {
    const [rose, fell] = [signals & ~this.signals, ~signals & this.signals];
    // The motor line is latched as the drive is selected.
    if (fell & SELECT) this.motor = !(signals & this.signals & MOTOR);
    if (rose & STEP && !(this.signals & SELECT)) {
      this.cylinder = Math.min(Math.max(this.cylinder + (signals & INWARDS ? -1 : 1), 0), LAST_CYLINDER);
    }
    this.signals = signals;
  }

  /** Turns the disk by a word, and gives the word. */
  nextWord(): number {
    const track = 2 * this.cylinder + (this.signals & UPPER_SIDE ? 0 : 1);
    this.position = (this.position + 1) % TRACK_WORDS;
    if (!this.disk || (track + 1) * TRACK_SIZE > this.disk.length) return 0;
    this.tracks[track] ??= encodeTrack(this.disk, track);
    return this.tracks[track][this.position];
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
  }
}
