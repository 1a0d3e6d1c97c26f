// The 6502's registers and arithmetic, with the NMOS chip's flags in decimal mode.

export const BREAK_FLAG = 0x10;
const UNUSED_FLAG = 0x20;

export class Alu {
  a = 0;
  x = 0;
  y = 0;
  negative = false;
  overflow = false;
  decimal = false;
  interruptsOff = true;
  zero = false;
  /** 0 or 1. */
  carry = 0;

  get status(): number {
    return (
      (this.negative ? 0x80 : 0) |
      (this.overflow ? 0x40 : 0) |
      UNUSED_FLAG |
      (this.decimal ? 0x08 : 0) |
      (this.interruptsOff ? 0x04 : 0) |
      (this.zero ? 0x02 : 0) |
      this.carry
    );
  }

  set status(value: number) {
    this.negative = (value & 0x80) !== 0;
    this.overflow = (value & 0x40) !== 0;
    this.decimal = (value & 0x08) !== 0;
    this.interruptsOff = (value & 0x04) !== 0;
    this.zero = (value & 0x02) !== 0;
    this.carry = value & 0x01;
  }

  /** Cuts a result to a byte and sets N and Z from it. */
  result(value: number): number {
    const byte = value & 0xff;
    this.negative = byte > 0x7f;
    this.zero = byte === 0;
    return byte;
  }

  compare(register: number, value: number): number {
    this.carry = register >= value ? 1 : 0;
    return this.result(register - value);
  }

  testBits(value: number): void {
    this.negative = value > 0x7f;
    this.overflow = (value & 0x40) !== 0;
    this.zero = (value & this.a) === 0;
  }

  shiftLeft(value: number, bitIn: number): number {
    this.carry = value >> 7;
    return this.result((value << 1) | bitIn);
  }

  shiftRight(value: number, bitIn: number): number {
    this.carry = value & 1;
    return this.result((value >> 1) | (bitIn << 7));
  }

  add(value: number): void {
    const { a, carry } = this;
    let sum = a + value + carry;
    this.result(sum);
    if (this.decimal) {
      // Z comes from the binary sum, and N and V from the sum with only its low digit corrected.
      const low = (a & 15) + (value & 15) + carry;
      sum = (a & 0xf0) + (value & 0xf0) + (low > 9 ? ((low + 6) & 15) + 16 : low);
      this.negative = (sum & 0x80) !== 0;
    }
    this.overflow = (~(a ^ value) & (a ^ sum) & 0x80) !== 0;
    if (this.decimal && sum >= 0xa0) sum += 0x60;
    this.carry = sum > 0xff ? 1 : 0;
    this.a = sum & 0xff;
  }

  subtract(value: number): void {
    const { a } = this;
    const borrow = 1 - this.carry;
    const difference = a - value - borrow;
    this.overflow = ((a ^ value) & (a ^ difference) & 0x80) !== 0;
    this.carry = difference >= 0 ? 1 : 0;
    this.a = this.result(difference);
    if (!this.decimal) return;
    const low = (a & 15) - (value & 15) - borrow;
    const digits = (a & 0xf0) - (value & 0xf0) + (low < 0 ? ((low - 6) & 15) - 16 : low);
    this.a = (digits < 0 ? digits - 0x60 : digits) & 0xff;
  }

  /** The undocumented ARR: AND, then ROR through the adder, which leaves its flags and decimal correction. */
  andRotate(value: number): void {
    const masked = this.a & value;
    let rotated = this.result((masked >> 1) | (this.carry << 7));
    this.overflow = ((masked ^ rotated) & 0x40) !== 0;
    this.carry = masked >> 7;
    if (this.decimal) {
      if ((masked & 15) + (masked & 1) > 5) rotated = (rotated & 0xf0) | ((rotated + 6) & 15);
      this.carry = (masked & 0xf0) + (masked & 0x10) > 0x50 ? 1 : 0;
      rotated += this.carry * 0x60;
    }
    this.a = rotated & 0xff;
  }
}
