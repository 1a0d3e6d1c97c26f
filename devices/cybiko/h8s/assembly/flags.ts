/** The condition codes, and the arithmetic that sets them. Each flag is the sign of its variable, except Z. */

let negative = 0;
let nonZero = 1;
let overflow = 0;
export let carry = 0;
export let halfCarry = 0;

/** H, N, Z, V and C, where CCR has them. */
export function flags(): i32 {
  return (
    ((halfCarry >> 31) & 0x20) | ((negative >> 31) & 8) | (i32(isZero()) << 2) | ((overflow >> 31) & 2) | (carry >>> 31)
  );
}

export function setFlags(ccr: i32): void {
  halfCarry = ccr << 26;
  negative = ccr << 28;
  nonZero = ~ccr & 4;
  overflow = ccr << 30;
  carry = ccr << 31;
}

export function isZero(): bool {
  return nonZero === 0;
}

export function setNegative(sign: i32): void {
  negative = sign;
}

/** Sets Z if the value is 0. */
export function setZeroBy(value: i32): void {
  nonZero = value;
}

export function setOverflow(sign: i32): void {
  overflow = sign;
}

export function setCarry(sign: i32): void {
  carry = sign;
}

/** The flags of a move or a logical operation. */
export function test(value: i32): i32 {
  negative = value;
  nonZero = value;
  overflow = 0;
  return value;
}

export function add(a: i32, b: i32, carryIn: i32): i32 {
  const sum = test(a + b + carryIn);
  overflow = (a ^ sum) & (b ^ sum);
  carry = (a & b) | ((a | b) & ~sum);
  halfCarry = (a ^ b ^ sum) << 3;
  return sum;
}

export function subtract(a: i32, b: i32, borrowIn: i32): i32 {
  const difference = test(a - b - borrowIn);
  overflow = (a ^ b) & (a ^ difference);
  carry = (~a & b) | ((~a | b) & difference);
  halfCarry = (a ^ b ^ difference) << 3;
  return difference;
}

/** Whether a branch is taken. Each even condition is the opposite of the next. */
export function holds(condition: i32): bool {
  const z = i32(isZero());
  const c = carry >>> 31;
  const less = (negative ^ overflow) >>> 31;
  // From bit 1 up: BLS, BCS, BEQ, BVS, BMI, BLT, BLE. Bit 0 is BRN.
  const met =
    ((c | z) << 1) |
    (c << 2) |
    (z << 3) |
    ((overflow >>> 31) << 4) |
    ((negative >>> 31) << 5) |
    (less << 6) |
    ((less | z) << 7);
  return (((met >> ((condition >> 1) & 7)) ^ condition) & 1) === 0;
}
