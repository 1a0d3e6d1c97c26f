/** Calculations and the flags that they set. Operands and results are sign-extended to 32 bits. */
import type { M68000, Size } from "./cpu.ts";
import { signed, signedByte } from "./operands.ts";

export type Calculation = (cpu: M68000, destination: number, source: number, size: Size) => number;

export function test(cpu: M68000, value: number): number {
  cpu.negative = value < 0;
  cpu.zero = value === 0;
  cpu.overflow = cpu.carry = false;
  return value;
}

export const and: Calculation = (cpu, destination, source) => test(cpu, destination & source);
export const or: Calculation = (cpu, destination, source) => test(cpu, destination | source);
export const eor: Calculation = (cpu, destination, source) => test(cpu, destination ^ source);

function sum(cpu: M68000, destination: number, source: number, result: number): number {
  cpu.negative = result < 0;
  cpu.overflow = ((destination ^ result) & (source ^ result)) < 0;
  cpu.extend = cpu.carry = ((destination & source) | ((destination | source) & ~result)) < 0;
  return result;
}

function difference(cpu: M68000, destination: number, source: number, result: number): number {
  cpu.negative = result < 0;
  cpu.overflow = ((destination ^ source) & (destination ^ result)) < 0;
  cpu.carry = ((source & result) | ((source | result) & ~destination)) < 0;
  return result;
}

export const add: Calculation = (cpu, destination, source, size) => {
  const result = signed((destination + source) | 0, size);
  cpu.zero = result === 0;
  return sum(cpu, destination, source, result);
};

export const compare: Calculation = (cpu, destination, source, size) => {
  cpu.zero = destination === source;
  return difference(cpu, destination, source, signed((destination - source) | 0, size));
};

export const subtract: Calculation = (cpu, destination, source, size) => {
  const result = compare(cpu, destination, source, size);
  cpu.extend = cpu.carry;
  return result;
};

export const addExtended: Calculation = (cpu, destination, source, size) => {
  const result = signed((destination + source + +cpu.extend) | 0, size);
  cpu.zero &&= result === 0;
  return sum(cpu, destination, source, result);
};

export const subtractExtended: Calculation = (cpu, destination, source, size) => {
  const result = difference(cpu, destination, source, signed((destination - source - +cpu.extend) | 0, size));
  cpu.zero &&= result === 0;
  cpu.extend = cpu.carry;
  return result;
};

function decimalResult(cpu: M68000, corrected: number, carry: boolean, overflowBits: number): number {
  const result = signedByte(corrected);
  cpu.extend = cpu.carry = carry;
  cpu.overflow = (overflowBits & 0x80) !== 0;
  cpu.negative = result < 0;
  cpu.zero &&= result === 0;
  return result;
}

export const addDecimal: Calculation = (cpu, destination, source) => {
  const binary = (destination & 0xff) + (source & 0xff) + +cpu.extend;
  const units = (destination & 15) + (source & 15) + +cpu.extend;
  const corrected = binary + (units > 9 ? 0x06 : 0) + (binary > 0x99 ? 0x60 : 0);
  return decimalResult(cpu, corrected, binary > 0x99, ~binary & corrected);
};

export const subtractDecimal: Calculation = (cpu, destination, source) => {
  const binary = (destination & 0xff) - (source & 0xff) - +cpu.extend;
  const units = (destination & 15) - (source & 15) - +cpu.extend;
  const corrected = binary - (units < 0 ? 0x06 : 0) - (binary < 0 ? 0x60 : 0);
  return decimalResult(cpu, corrected, corrected < 0, binary & ~corrected);
};

/** The sixteen conditions of Bcc, DBcc and Scc come in pairs, the odd one being the opposite. */
export function holds(cpu: M68000, condition: number): boolean {
  return evenConditionHolds(cpu, condition & 0b1110) === ((condition & 1) === 0);
}

function evenConditionHolds(cpu: M68000, condition: number): boolean {
  switch (condition) {
    case 0b0000:
      return true;
    case 0b0010:
      return !cpu.carry && !cpu.zero;
    case 0b0100:
      return !cpu.carry;
    case 0b0110:
      return !cpu.zero;
    case 0b1000:
      return !cpu.overflow;
    case 0b1010:
      return !cpu.negative;
    case 0b1100:
      return cpu.negative === cpu.overflow;
    default:
      return cpu.negative === cpu.overflow && !cpu.zero;
  }
}
