// One of a CIA's two interval timers, with the delays between its control register and its counter.

export const START = 0b0000_0001;
export const OUTPUT_ON = 0b0000_0010;
const TOGGLE_OUTPUT = 0b0000_0100;
const ONE_SHOT = 0b0000_1000;
const FORCE_LOAD = 0b0001_0000;

export class Timer {
  static readonly STATE = [
    ...["counter", "latch", "control", "countsCycles", "pulse", "counting", "loading", "wasOneShot"],
    ...["underflowed", "toggle"],
  ] as const;

  counter = 0xffff;
  latch = 0xffff;
  control = 0;
  countsCycles = true;
  /** A count from the other timer or the CNT pin, for the next cycle. */
  pulse = false;
  // Delay lines, which shift down each cycle. Bit 0 is what happens now.
  counting = 0;
  loading = 0;
  wasOneShot = false;
  underflowed = false;
  toggle = false;

  /** What it drives on port B, if its output is on. */
  get output(): boolean {
    return this.control & TOGGLE_OUTPUT ? this.toggle : this.underflowed;
  }

  tick(): void {
    if (this.counting & 1 && this.counter > 0) this.counter--;
    const started = (this.control & START) !== 0;
    const oneShot = (this.control & ONE_SHOT) !== 0;
    this.counting = (this.counting >> 1) | (started && this.countsCycles ? 0b10 : 0) | (started && this.pulse ? 1 : 0);
    this.pulse = false;
    this.loading >>= 1;
    this.underflowed = this.counter === 0 && (this.counting & 1) === 1;
    if (this.underflowed) {
      this.loading |= 1;
      this.toggle = !this.toggle;
      if (oneShot || this.wasOneShot) {
        this.control &= ~START;
        this.counting = 0;
      }
    }
    this.wasOneShot = oneShot;
    if (this.loading & 1) {
      this.counter = this.latch;
      this.counting &= ~1;
    }
  }

  /** For how many cycles it will do nothing but count down, or nothing at all. */
  quietCycles(): number {
    if (this.loading || this.pulse || this.wasOneShot !== ((this.control & ONE_SHOT) !== 0)) return 0;
    if (!(this.control & START && this.countsCycles)) return this.counting ? 0 : 0xffff;
    return this.counting === 0b11 ? Math.max(0, this.counter - 1) : 0;
  }

  /** Passes over some of the quiet cycles. */
  skip(cycles: number): void {
    if (this.counting) this.counter -= cycles;
  }

  /** Takes up counts that were saved elsewhere, as if the control register had been written long ago. */
  resume(counter: number, latch: number): void {
    this.counter = counter;
    this.latch = latch;
    this.loading = 0;
    this.counting = this.control & START && this.countsCycles ? 0b11 : 0;
  }

  writeControl(value: number, countsCycles: boolean): void {
    if (value & START && !(this.control & START)) this.toggle = true;
    if (value & FORCE_LOAD) this.loading |= 0b100;
    this.control = value & ~FORCE_LOAD;
    this.countsCycles = countsCycles;
  }

  writeLatch(value: number, high: boolean): void {
    this.latch = high ? (this.latch & 0xff) | (value << 8) : (this.latch & 0xff00) | value;
    if (this.loading & 1) this.counter = this.latch;
    if (high && !(this.control & START)) this.loading |= 0b10;
  }
}
