/** Arithmetic and logic on registers. */
import { idle } from "./bus";
import { add, carry, halfCarry, isZero, setCarry, setNegative, setOverflow, setZeroBy, subtract, test } from "./flags";
import { check } from "./host";
import { fetch, get, put } from "./registers";
import { ADD, BYTE, CMP, LONG, MOV, OR, SUB, WORD, XOR } from "./shared";

export function operate(operation: i32, size: i32, register: i32, source: i32): void {
  const value = get(size, register);
  let result: i32;
  if (operation <= ADD) result = operation === MOV ? test(source) : add(value, source, 0);
  else if (operation <= SUB) result = subtract(value, source, 0);
  else result = test(operation === OR ? value | source : operation === XOR ? value ^ source : value & source);
  if (operation !== CMP) put(size, register, result);
}

/** OR.L, XOR.L and AND.L are the word forms after a prefix. */
export function logicOnLongs(): void {
  const opcode = fetch();
  check(opcode >= 0x6400 && opcode < 0x6700);
  operate((opcode >> 8) & 7, LONG, opcode, get(LONG, opcode >> 4));
}

/** ADDX and SUBX. They only ever clear Z, so that it speaks for a whole chain of bytes. */
export function operateWithCarry(operation: i32, opcode: i32): void {
  const isImmediate = opcode >= 0x8000;
  const register = isImmediate ? opcode >> 8 : opcode;
  const source = isImmediate ? opcode << BYTE : get(BYTE, opcode >> 4);
  const value = get(BYTE, register);
  const carryIn = (carry >>> 31) << BYTE;
  const wasZero = isZero();
  put(BYTE, register, operation === ADD ? add(value, source, carryIn) : subtract(value, source, carryIn));
  if (!wasZero) setZeroBy(1);
}

/** INC and DEC, which leave both carries alone. */
export function increment(size: i32, register: i32, amount: i32): void {
  const before = get(size, register);
  const step = amount << size;
  const after = test(before + step);
  setOverflow((before ^ after) & (step ^ after));
  put(size, register, after);
}

/** DAA and DAS. The manual leaves H and V open. */
export function adjustDecimal(operation: i32, register: i32): void {
  const value = get(BYTE, register) >>> BYTE;
  const carries = carry < 0 || (operation === ADD && value > 0x99);
  const halfCarries = halfCarry < 0 || (operation === ADD && (value & 15) > 9);
  operate(operation, BYTE, register, ((carries ? 0x60 : 0) | (halfCarries ? 6 : 0)) << BYTE);
  setCarry(carries ? -1 : 0);
}

/** NOT, or with bit 7 NEG. */
export function invert(size: i32, opcode: i32): void {
  const value = get(size, opcode);
  put(size, opcode, opcode & 0x80 ? subtract(0, value, 0) : test(value ^ (-1 << size)));
}

/** EXTU, or with bit 7 EXTS. */
export function widen(size: i32, opcode: i32): void {
  const half = (32 - size) >> 1;
  const value = get(size, opcode) << half;
  put(size, opcode, test(opcode & 0x80 ? value >> half : value >>> half));
}

/** MULXS and DIVXS are the unsigned forms after a prefix. */
export function multiplyOrDivideSigned(prefix: i32): void {
  const opcode = fetch();
  check((opcode & 0xfd00) === (prefix & 0x10 ? 0x5100 : 0x5000));
  multiplyOrDivide(opcode, true);
}

export function multiplyOrDivide(opcode: i32, signed: bool): void {
  const size = opcode & 0x200 ? WORD : BYTE;
  const wide = size === BYTE ? WORD : LONG;
  const a = get(wide, opcode);
  const b = get(size, opcode >> 4);
  put(wide, opcode, opcode & 0x100 ? divide(size, wide, a, b, signed) : multiply(size, wide, a, b, signed));
  idle(size === BYTE ? 11 : 19);
}

function multiply(size: i32, wide: i32, a: i32, b: i32, signed: bool): i32 {
  const lowHalf = a << (32 - size);
  if (!signed) return ((lowHalf >>> size) * (b >>> size)) << wide;
  const product = ((lowHalf >> size) * (b >> size)) << wide;
  setNegative(product);
  setZeroBy(product);
  return product;
}

/** Gives the remainder above the quotient. Dividing by zero swaps the dividend's halves, as on the chip. */
function divide(size: i32, wide: i32, a: i32, b: i32, signed: bool): i32 {
  const bits = 32 - size;
  const dividend = u32(signed ? abs(a >> wide) : a >>> wide);
  const divisor = u32(signed ? abs(b >> size) : b >>> size);
  const quotient = i32(divisor === 0 ? dividend >>> bits : dividend / divisor);
  const remainder = i32(divisor === 0 ? dividend : dividend % divisor);
  setNegative(signed ? a ^ b : b);
  setZeroBy(b);
  const low = (signed && (a ^ b) < 0 ? -quotient : quotient) << size;
  const high = (signed && a < 0 ? -remainder : remainder) << size;
  return high | (low >>> bits);
}

// Shifts and rotations move by one bit, or by two with bit 6 of the opcode.
const ROTATES = 0x200;
/** Makes a shift arithmetic, and keeps a rotation clear of the carry. */
const VARIANT = 0x80;

/** SHLL, SHAL, ROTXL and ROTL. */
export function shiftLeft(size: i32, opcode: i32): void {
  const value = get(size, opcode);
  const more = (opcode >> 6) & 1;
  let entering = 0;
  if (opcode & ROTATES) entering = opcode & VARIANT ? value : (carry & (1 << 31)) | (value >>> 1);
  const result = (value << (1 + more)) | ((entering >>> (31 - more)) << size);
  put(size, opcode, test(result));
  setCarry(value << more);
  if ((opcode & (ROTATES | VARIANT)) === VARIANT) setOverflow((value ^ (value << 1)) | (value ^ result));
}

/** SHLR, SHAR, ROTXR and ROTR. */
export function shiftRight(size: i32, opcode: i32): void {
  const value = get(size, opcode) >> size;
  const more = (opcode >> 6) & 1;
  let entering = opcode & VARIANT ? value >> 31 : 0;
  if (opcode & ROTATES) entering = opcode & VARIANT ? value : (value << 1) | (carry >>> 31);
  const kept = ((value << size) >>> (size + 1 + more)) << size;
  put(size, opcode, test(kept | (entering << (31 - more))));
  setCarry(value << (31 - more));
}
