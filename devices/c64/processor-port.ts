/** The three banking lines and the cassette switch have pull-up resistors. */
const PULLED_UP = 0b0001_0111;
/** Nothing is connected to these, so as inputs they keep the charge of their last output. */
const FLOATING = 0b1100_1000;

/** The 6510's own I/O port: its direction at address 0, its data at 1. */
export class ProcessorPort {
  static readonly STATE = ["direction", "data", "charge"] as const;

  direction = 0;
  data = 0;
  charge = 0;

  get pins(): number {
    return (this.data & this.direction) | (~this.direction & (PULLED_UP | (this.charge & FLOATING)));
  }

  read(address: number): number {
    return address === 0 ? this.direction : this.pins;
  }

  write(address: number, value: number): void {
    if (address === 0) this.direction = value;
    else this.data = value;
    this.charge = (this.charge & ~this.direction) | (this.data & this.direction);
  }
}
