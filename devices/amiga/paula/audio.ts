/** The four audio channels make no sound, but raise their interrupts, to the nearest line, for programs that wait. */
import { loadFields, type State, saveFields } from "../../state.ts";
import { LINE_CYCLES } from "../chipset.ts";
import { AUD0LCH, INTERRUPT } from "../registers.ts";
import type { Interrupts } from "./interrupts.ts";

const LENGTH = 4;
const PERIOD = 6;
const DATA = 10;
const SAVED = ["lengths", "periods", "samplesLeft", "cycles", "playing"] as const;

export class Audio {
  readonly lengths = new Uint16Array(4);
  readonly periods = new Uint16Array(4);
  readonly samplesLeft = new Int32Array(4);
  /** Colour clocks into the current sample. */
  readonly cycles = new Int32Array(4);
  /** The channels whose DMA is on, one bit each. */
  playing = 0;
  private readonly interrupts: Interrupts;

  constructor(interrupts: Interrupts) {
    this.interrupts = interrupts;
  }

  write(register: number, value: number): void {
    const channel = (register - AUD0LCH) >> 4;
    if ((register & 15) === LENGTH) this.lengths[channel] = value;
    else if ((register & 15) === PERIOD) this.periods[channel] = value;
    else if ((register & 15) === DATA && this.samplesLeft[channel] === 0) this.begin(channel, 2);
  }

  runLine(dmaChannels: number): void {
    const switched = (this.playing ^ dmaChannels) & 15;
    this.playing = dmaChannels & 15;
    for (let channel = 0; channel < 4; channel++) {
      if (switched & (1 << channel)) this.samplesLeft[channel] = 0;
      if (this.samplesLeft[channel] > 0) this.play(channel);
      if (this.samplesLeft[channel] > 0 || !(this.playing & (1 << channel))) continue;
      this.begin(channel, 2 * (this.lengths[channel] || 0x10000));
    }
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
  }

  /** The interrupt comes as a block starts, so that the program can set up the next. */
  private begin(channel: number, samples: number): void {
    this.samplesLeft[channel] = samples;
    this.interrupts.raise(INTERRUPT.AUD0 << channel);
  }

  private play(channel: number): void {
    const period = this.periods[channel] || 0x10000;
    const cycles = this.cycles[channel] + LINE_CYCLES;
    this.samplesLeft[channel] = Math.max(0, this.samplesLeft[channel] - Math.floor(cycles / period));
    this.cycles[channel] = cycles % period;
  }
}
