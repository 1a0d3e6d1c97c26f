/** Effective addresses: the six bits, mode then register, with which an instruction names an operand. */
import { A0, type M68000, type Size, SP } from "./cpu.ts";

export const POSTINCREMENT = 0b011;
export const PREDECREMENT = 0b100;
const INDIRECT = 0b010;
const DISPLACED = 0b101;
const INDEXED = 0b110;

const ABSOLUTE_WORD = 0b111_000;
const ABSOLUTE_LONG = 0b111_001;
const PC_DISPLACED = 0b111_010;
const PC_INDEXED = 0b111_011;
export const IMMEDIATE = 0b111_100;

export const isRegister = (ea: number): boolean => ea < 16;
export const isIndexed = (ea: number): boolean => ea >> 3 === INDEXED || ea === PC_INDEXED;
export const signedWord = (value: number): number => (value << 16) >> 16;
export const signedByte = (value: number): number => (value << 24) >> 24;

export function signed(value: number, size: Size): number {
  const unused = 32 - 8 * size;
  return (value << unused) >> unused;
}

/** The classes of effective address that Motorola's manual gives for each instruction. */
export type Modes = (ea: number) => boolean;
export const ANY: Modes = (ea) => ea <= IMMEDIATE;
export const DATA: Modes = (ea) => ANY(ea) && ea >> 3 !== 0b001;
export const ALTERABLE: Modes = (ea) => ea <= ABSOLUTE_LONG;
export const DATA_ALTERABLE: Modes = (ea) => DATA(ea) && ALTERABLE(ea);
export const MEMORY_ALTERABLE: Modes = (ea) => !isRegister(ea) && ALTERABLE(ea);
export const CONTROL: Modes = (ea) => ea >> 3 === INDIRECT || (ea >> 3 >= DISPLACED && ea < IMMEDIATE);

function indexOffset(cpu: M68000, extension: number): number {
  const index = cpu.registers[extension >> 12];
  return (signedByte(extension) + (extension & 0x800 ? index : signedWord(index))) | 0;
}

/** The stack pointer stays even. */
const stride = (register: number, size: Size): number => (size === 1 && register === SP ? 2 : size);

export function predecrement(cpu: M68000, register: number, size: Size): number {
  cpu.registers[register] -= stride(register, size);
  return cpu.registers[register];
}

export function addressOf(cpu: M68000, ea: number, size: Size): number {
  const { registers } = cpu;
  const register = A0 + (ea & 7);
  const base = registers[register];
  switch (ea >> 3) {
    case INDIRECT:
      return base;
    case POSTINCREMENT:
      registers[register] = base + stride(register, size);
      return base;
    case PREDECREMENT:
      cpu.clock += 2;
      return predecrement(cpu, register, size);
    case DISPLACED:
      return (base + signedWord(cpu.nextWord())) | 0;
    case INDEXED:
      cpu.clock += 2;
      return (base + indexOffset(cpu, cpu.nextWord())) | 0;
  }
  switch (ea) {
    case ABSOLUTE_WORD:
      return signedWord(cpu.nextWord());
    case ABSOLUTE_LONG:
      return (cpu.nextWord() << 16) | cpu.nextWord();
    case PC_DISPLACED:
      return (cpu.pc + signedWord(cpu.nextWord())) | 0;
    default:
      cpu.clock += 2;
      return (cpu.pc + indexOffset(cpu, cpu.nextWord())) | 0;
  }
}

/** As `addressOf`, for JMP and JSR, which do not refill the queue that they are about to discard. */
export function jumpTarget(cpu: M68000, ea: number): number {
  if (ea === ABSOLUTE_LONG) return (cpu.nextWord() << 16) | cpu.lastWord();
  const base = ea === ABSOLUTE_WORD ? 0 : ea > ABSOLUTE_LONG ? cpu.pc : cpu.registers[A0 + (ea & 7)];
  if (ea >> 3 === INDIRECT) return base;
  cpu.clock += isIndexed(ea) ? 6 : 2;
  return (base + (isIndexed(ea) ? indexOffset(cpu, cpu.lastWord()) : signedWord(cpu.lastWord()))) | 0;
}

export function immediate(cpu: M68000, size: Size): number {
  return size === 4 ? (cpu.nextWord() << 16) | cpu.nextWord() : signed(cpu.nextWord(), size);
}

/** Reads an operand, sign-extended, and remembers its place for `writeBack`. */
export function readOperand(cpu: M68000, ea: number, size: Size): number {
  if (isRegister(ea)) return signed(cpu.registers[ea], size);
  if (ea === IMMEDIATE) return immediate(cpu, size);
  cpu.operandAddress = addressOf(cpu, ea, size);
  return cpu.read(cpu.operandAddress, size);
}

export function writeBack(cpu: M68000, ea: number, size: Size, value: number): void {
  if (isRegister(ea)) writeRegister(cpu, ea, size, value);
  else cpu.write(cpu.operandAddress, size, value);
}

export function writeRegister(cpu: M68000, register: number, size: Size, value: number): void {
  const mask = -1 >>> (32 - 8 * size);
  cpu.registers[register] = (cpu.registers[register] & ~mask) | (value & mask);
}
