/** Arithmetic on left-aligned operands. Each function sets the flags as its instruction does. */
import { BYTE, type Cpu, LONG, type Size, WORD } from "./cpu.ts";

// Operations on two operands, numbered as in the forms with an immediate word
export const MOV = 0;
export const ADD = 1;
export const CMP = 2;
export const SUB = 3;
export const OR = 4;
export const XOR = 5;
export const AND = 6;

export function operate(cpu: Cpu, operation: number, size: Size, register: number, source: number): void {
  const value = cpu.get(size, register);
  let result = source;
  if (operation === ADD) result = add(cpu, value, source);
  else if (operation === CMP || operation === SUB) result = subtract(cpu, value, source);
  else {
    if (operation !== MOV)
      result = operation === OR ? value | source : operation === XOR ? value ^ source : value & source;
    test(cpu, result);
  }
  if (operation !== CMP) cpu.put(size, register, result);
}

/** The flags of a move or a logical operation. */
export function test(cpu: Cpu, value: number): number {
  cpu.negative = value;
  cpu.nonZero = value;
  cpu.overflow = 0;
  return value;
}

export function add(cpu: Cpu, a: number, b: number, carry = 0): number {
  const sum = (a + b + carry) | 0;
  cpu.negative = sum;
  cpu.nonZero = sum;
  cpu.overflow = (a ^ sum) & (b ^ sum);
  cpu.carry = (a & b) | ((a | b) & ~sum);
  cpu.halfCarry = (a ^ b ^ sum) << 3;
  return sum;
}

export function subtract(cpu: Cpu, a: number, b: number, borrow = 0): number {
  const difference = (a - b - borrow) | 0;
  cpu.negative = difference;
  cpu.nonZero = difference;
  cpu.overflow = (a ^ b) & (a ^ difference);
  cpu.carry = (~a & b) | ((~a | b) & difference);
  cpu.halfCarry = (a ^ b ^ difference) << 3;
  return difference;
}

/** ADDX and SUBX. They only ever clear Z, so that it speaks for a whole chain of bytes. */
export function extended(cpu: Cpu, operation: typeof add, register: number, source: number): void {
  const before = cpu.nonZero;
  cpu.put(BYTE, register, operation(cpu, cpu.get(BYTE, register), source, (cpu.carry >>> 31) << BYTE));
  cpu.nonZero |= before;
}

/** INC and DEC, which leave both carries alone. */
export function increment(cpu: Cpu, size: Size, register: number, amount: number): void {
  const before = cpu.get(size, register);
  const step = amount << size;
  const after = test(cpu, (before + step) | 0);
  cpu.overflow = (before ^ after) & (step ^ after);
  cpu.put(size, register, after);
}

/** DAA. The manual leaves H and V open; they are those of the addition, as on the chip. */
export function adjustSum(cpu: Cpu, register: number): void {
  const value = cpu.get(BYTE, register) >>> BYTE;
  const carries = cpu.carry < 0 || value > 0x99;
  const correction = (carries ? 0x60 : 0) | (cpu.halfCarry < 0 || (value & 15) > 9 ? 6 : 0);
  cpu.put(BYTE, register, add(cpu, value << BYTE, correction << BYTE));
  cpu.carry = carries ? -1 : 0;
}

/** DAS. */
export function adjustDifference(cpu: Cpu, register: number): void {
  const correction = (cpu.carry < 0 ? 0x60 : 0) | (cpu.halfCarry < 0 ? 6 : 0);
  cpu.put(BYTE, register, test(cpu, (cpu.get(BYTE, register) - (correction << BYTE)) | 0));
}

/** MULXU and MULXS. */
export function multiply(cpu: Cpu, opcode: number, signed: boolean): void {
  const size = opcode & 0x200 ? WORD : BYTE;
  const wide = size === BYTE ? WORD : LONG;
  const a = cpu.get(wide, opcode) << (32 - size);
  const b = cpu.get(size, opcode >> 4);
  const product = (signed ? Math.imul(a >> size, b >> size) : Math.imul(a >>> size, b >>> size)) << wide;
  if (signed) {
    cpu.negative = product;
    cpu.nonZero = product;
  }
  cpu.put(wide, opcode, product);
  cpu.idle(size === BYTE ? 11 : 19);
}

/** DIVXU and DIVXS. Dividing by zero swaps the dividend's halves, as on the chip. */
export function divide(cpu: Cpu, opcode: number, signed: boolean): void {
  const size = opcode & 0x200 ? WORD : BYTE;
  const wide = size === BYTE ? WORD : LONG;
  const bits = 32 - size;
  const a = cpu.get(wide, opcode);
  const b = cpu.get(size, opcode >> 4);
  const dividend = signed ? Math.abs(a >> wide) : a >>> wide;
  const divisor = signed ? Math.abs(b >> size) : b >>> size;
  const quotient = divisor === 0 ? dividend >>> bits : Math.floor(dividend / divisor);
  const remainder = divisor === 0 ? dividend : dividend % divisor;
  cpu.negative = signed ? a ^ b : b;
  cpu.nonZero = b;
  const low = (signed && cpu.negative < 0 ? -quotient : quotient) << size;
  const high = (signed && a < 0 ? -remainder : remainder) << size;
  cpu.put(wide, opcode, high | (low >>> bits));
  cpu.idle(size === BYTE ? 11 : 19);
}

// Shifts and rotations move by one bit, or by two with bit 6 of the opcode.
const ROTATES = 0x200;
/** Makes a shift arithmetic, and keeps a rotation clear of the carry. */
const VARIANT = 0x80;

/** SHLL, SHAL, ROTXL and ROTL. */
export function shiftLeft(cpu: Cpu, size: Size, opcode: number): void {
  const value = cpu.get(size, opcode);
  const more = (opcode >> 6) & 1;
  const entering = !(opcode & ROTATES) ? 0 : opcode & VARIANT ? value : (cpu.carry & (1 << 31)) | (value >>> 1);
  const result = (value << (1 + more)) | ((entering >>> (31 - more)) << size);
  cpu.put(size, opcode, test(cpu, result));
  cpu.carry = value << more;
  if ((opcode & (ROTATES | VARIANT)) === VARIANT) cpu.overflow = (value ^ (value << 1)) | (value ^ result);
}

/** SHLR, SHAR, ROTXR and ROTR. */
export function shiftRight(cpu: Cpu, size: Size, opcode: number): void {
  const value = cpu.get(size, opcode) >> size;
  const more = (opcode >> 6) & 1;
  let entering = opcode & VARIANT ? value >> 31 : 0;
  if (opcode & ROTATES) entering = opcode & VARIANT ? value : (value << 1) | (cpu.carry >>> 31);
  const kept = ((value << size) >>> (size + 1 + more)) << size;
  cpu.put(size, opcode, test(cpu, kept | (entering << (31 - more))));
  cpu.carry = value << (31 - more);
}
