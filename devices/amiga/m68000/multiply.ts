/** Multiplication and division, which the chip does a bit at a time, so that their length depends on the data. */
import { test } from "./alu.ts";
import { type M68000, type Operation, VECTOR } from "./cpu.ts";
import { type Fields, type Instruction, instruction } from "./instruction.ts";
import { DATA, readOperand, signedWord } from "./operands.ts";

function countOnes(word: number): number {
  let ones = 0;
  for (let rest = word & 0xffff; rest; rest &= rest - 1) ones++;
  return ones;
}

function mulu({ ea, x }: Fields): Operation {
  return (cpu) => {
    const source = readOperand(cpu, ea, 2) & 0xffff;
    cpu.registers[x] = test(cpu, Math.imul(source, cpu.registers[x] & 0xffff));
    cpu.clock += 34 + 2 * countOnes(source);
  };
}

function muls({ ea, x }: Fields): Operation {
  return (cpu) => {
    const source = readOperand(cpu, ea, 2);
    cpu.registers[x] = test(cpu, Math.imul(source, signedWord(cpu.registers[x])));
    cpu.clock += 34 + 2 * countOnes(source ^ (source << 1));
  };
}

function divideByZero(cpu: M68000): void {
  cpu.overflow = cpu.carry = false;
  cpu.clock += 4;
  cpu.exception(VECTOR.zeroDivide, cpu.pc);
}

function storeQuotient(cpu: M68000, register: number, quotient: number, remainder: number, fits: boolean): void {
  if (fits) cpu.registers[register] = (remainder << 16) | (quotient & 0xffff);
  test(cpu, fits ? signedWord(quotient) : -1);
  cpu.overflow = !fits;
}

/** Each step of the long division is quickest when a bit is shifted out, and slowest when nothing is subtracted. */
function unsignedDivisionCycles(dividend: number, divisor: number): number {
  let cycles = 72;
  for (let step = 0, rest = dividend | 0; step < 15; step++) {
    const shiftedOut = rest < 0;
    rest <<= 1;
    const subtracts = shiftedOut || rest >>> 16 >= divisor;
    if (subtracts) rest = (rest - (divisor << 16)) | 0;
    if (!shiftedOut) cycles += subtracts ? 2 : 4;
  }
  return cycles;
}

function divu({ ea, x }: Fields): Operation {
  return (cpu) => {
    const divisor = readOperand(cpu, ea, 2) & 0xffff;
    if (divisor === 0) return divideByZero(cpu);
    const dividend = cpu.registers[x] >>> 0;
    const fits = dividend >>> 16 < divisor;
    cpu.clock += fits ? unsignedDivisionCycles(dividend, divisor) : 6;
    storeQuotient(cpu, x, Math.trunc(dividend / divisor), dividend % divisor, fits);
  };
}

function divs({ ea, x }: Fields): Operation {
  return (cpu) => {
    const divisor = readOperand(cpu, ea, 2);
    if (divisor === 0) return divideByZero(cpu);
    const dividend = cpu.registers[x];
    const quotient = Math.trunc(dividend / divisor);
    cpu.clock += dividend < 0 ? 14 : 12;
    if (Math.abs(quotient) <= 0xffff) {
      const signs = divisor < 0 ? 2 : dividend < 0 ? 4 : 0;
      cpu.clock += 104 + signs + 2 * countOnes(~Math.abs(quotient) & 0xfffe);
    }
    storeQuotient(cpu, x, quotient, dividend % divisor, quotient === signedWord(quotient));
  };
}

export const MULTIPLY: readonly Instruction[] = [
  instruction("1000 xxx0 11 eeeeee", divu, DATA),
  instruction("1000 xxx1 11 eeeeee", divs, DATA),
  instruction("1100 xxx0 11 eeeeee", mulu, DATA),
  instruction("1100 xxx1 11 eeeeee", muls, DATA),
];
