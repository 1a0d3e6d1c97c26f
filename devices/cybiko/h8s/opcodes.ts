/** The manual's operation code map. An instruction's first three digits say what it is. */
import {
  ADD,
  AND,
  add,
  adjustDifference,
  adjustSum,
  CMP,
  divide,
  extended,
  increment,
  MOV,
  multiply,
  OR,
  operate,
  SUB,
  subtract,
  test,
  XOR,
} from "./alu.ts";
import { bitInMemory, bitInRegister } from "./bit-instructions.ts";
import { branchFar, call, jump, returnFromException, returnFromSubroutine, trap } from "./branches.ts";
import { BYTE, type Cpu, LONG, type Size, WORD } from "./cpu.ts";
import { addressOf, moveBlock, moveControl, moveFar, moveMultiple } from "./transfers.ts";

// The kinds of instruction that most code is made of, which `execute` runs itself
export const REGISTERS = 0;
export const IMMEDIATE_BYTE = 1;
export const IMMEDIATE = 2;
export const BRANCH = 3;
export const ADD_POINTER = 4;
export const MOVE = 5;
export const MOVE_LONG = 6;
export const SHIFT_LEFT = 7;
export const SHIFT_RIGHT = 8;
/** The rest have a handler. */
const HANDLED = 9;

type Handler = (cpu: Cpu, opcode: number, size: Size) => void;

export interface Instruction {
  kind: number;
  size: Size;
  /** The operation on two operands, or the amount for a pointer. */
  argument: number;
  handler: Handler;
}

/** Where @aa:8 points. */
const TOP_PAGE = 0xffff00;

const refuse: Handler = (cpu) => cpu.require(false);
const common = (kind: number, size: Size = BYTE, argument = 0): Instruction => ({
  kind,
  size,
  argument,
  handler: refuse,
});
const handled = (handler: Handler, size: Size = BYTE): Instruction => ({ kind: HANDLED, size, argument: 0, handler });
const incrementBy = (amount: number, size: Size): Instruction =>
  handled((cpu, opcode) => increment(cpu, size, opcode, amount), size);

/** In a pattern, x is any digit, l is 0 to 7 and h is 8 to F. */
const MAP: readonly [patterns: string, instruction: Instruction][] = [
  ["0Cx", common(REGISTERS, BYTE, MOV)],
  ["0Dx", common(REGISTERS, WORD, MOV)],
  ["0Fh", common(REGISTERS, LONG, MOV)],
  ["08x", common(REGISTERS, BYTE, ADD)],
  ["09x", common(REGISTERS, WORD, ADD)],
  ["0Ah", common(REGISTERS, LONG, ADD)],
  ["18x", common(REGISTERS, BYTE, SUB)],
  ["19x", common(REGISTERS, WORD, SUB)],
  ["1Ah", common(REGISTERS, LONG, SUB)],
  ["1Cx", common(REGISTERS, BYTE, CMP)],
  ["1Dx", common(REGISTERS, WORD, CMP)],
  ["1Fh", common(REGISTERS, LONG, CMP)],
  ["14x", common(REGISTERS, BYTE, OR)],
  ["64x", common(REGISTERS, WORD, OR)],
  ["15x", common(REGISTERS, BYTE, XOR)],
  ["65x", common(REGISTERS, WORD, XOR)],
  ["16x", common(REGISTERS, BYTE, AND)],
  ["66x", common(REGISTERS, WORD, AND)],

  ["Fxx", common(IMMEDIATE_BYTE, BYTE, MOV)],
  ["8xx", common(IMMEDIATE_BYTE, BYTE, ADD)],
  ["Axx", common(IMMEDIATE_BYTE, BYTE, CMP)],
  ["Cxx", common(IMMEDIATE_BYTE, BYTE, OR)],
  ["Dxx", common(IMMEDIATE_BYTE, BYTE, XOR)],
  ["Exx", common(IMMEDIATE_BYTE, BYTE, AND)],
  ...[MOV, ADD, CMP, SUB, OR, XOR, AND].flatMap((operation): [string, Instruction][] => [
    [`79${operation}`, common(IMMEDIATE, WORD, operation)],
    [`7A${operation}`, common(IMMEDIATE, LONG, operation)],
  ]),

  // ADDS, SUBS
  ["0B0", common(ADD_POINTER, LONG, 1)],
  ["0B8", common(ADD_POINTER, LONG, 2)],
  ["0B9", common(ADD_POINTER, LONG, 4)],
  ["1B0", common(ADD_POINTER, LONG, -1)],
  ["1B8", common(ADD_POINTER, LONG, -2)],
  ["1B9", common(ADD_POINTER, LONG, -4)],
  // INC, DEC
  ["0A0", incrementBy(1, BYTE)],
  ["0B5", incrementBy(1, WORD)],
  ["0BD", incrementBy(2, WORD)],
  ["0B7", incrementBy(1, LONG)],
  ["0BF", incrementBy(2, LONG)],
  ["1A0", incrementBy(-1, BYTE)],
  ["1B5", incrementBy(-1, WORD)],
  ["1BD", incrementBy(-2, WORD)],
  ["1B7", incrementBy(-1, LONG)],
  ["1BF", incrementBy(-2, LONG)],
  // ADDX, SUBX, DAA, DAS
  ["0Ex", handled((cpu, opcode) => extended(cpu, add, opcode, cpu.get(BYTE, opcode >> 4)))],
  ["9xx", handled((cpu, opcode) => extended(cpu, add, opcode >> 8, opcode << BYTE))],
  ["1Ex", handled((cpu, opcode) => extended(cpu, subtract, opcode, cpu.get(BYTE, opcode >> 4)))],
  ["Bxx", handled((cpu, opcode) => extended(cpu, subtract, opcode >> 8, opcode << BYTE))],
  ["0F0", handled(adjustSum)],
  ["1F0", handled(adjustDifference)],

  ["170 178", handled(invert, BYTE)],
  ["171 179", handled(invert, WORD)],
  ["173 17B", handled(invert, LONG)],
  ["175 17D", handled(widen, WORD)],
  ["177 17F", handled(widen, LONG)],
  ["50x 52x", handled((cpu, opcode) => multiply(cpu, opcode, false))],
  ["51x 53x", handled((cpu, opcode) => divide(cpu, opcode, false))],
  ["01C 01D", handled(multiplyOrDivideSigned)],
  ["01F", handled(logicOnLongs)],

  ["100 104 108 10C 120 124 128 12C", common(SHIFT_LEFT, BYTE)],
  ["101 105 109 10D 121 125 129 12D", common(SHIFT_LEFT, WORD)],
  ["103 107 10B 10F 123 127 12B 12F", common(SHIFT_LEFT, LONG)],
  ["110 114 118 11C 130 134 138 13C", common(SHIFT_RIGHT, BYTE)],
  ["111 115 119 11D 131 135 139 13D", common(SHIFT_RIGHT, WORD)],
  ["113 117 11B 11F 133 137 13B 13F", common(SHIFT_RIGHT, LONG)],

  ["68x 6A0 6A2 6A8 6AA 6Cx 6Ex", common(MOVE, BYTE)],
  ["69x 6B0 6B2 6B8 6BA 6Dx 6Fx", common(MOVE, WORD)],
  ["010", common(MOVE_LONG, LONG)],
  ["2xx", handled((cpu, opcode) => cpu.put(BYTE, opcode >> 8, test(cpu, cpu.load(BYTE, TOP_PAGE | opcode))))],
  ["3xx", handled((cpu, opcode) => cpu.store(BYTE, TOP_PAGE | opcode, test(cpu, cpu.get(BYTE, opcode >> 8))))],
  ["78l", handled(moveFar)],
  ["7B5 7BD", handled(moveBlock)],
  ["011 012 013", handled(moveMultiple)],

  ["60x 61x 62x 63x 67x 70l 71l 72l 73l 74x 75x 76x 77x", handled(bitInRegister)],
  ["7Cl 7Dl", handled((cpu, opcode) => bitInMemory(cpu, cpu.er[(opcode >> 4) & 7], (opcode & 0x100) !== 0))],
  ["7Ex 7Fx", handled((cpu, opcode) => bitInMemory(cpu, TOP_PAGE | opcode, (opcode & 0x100) !== 0))],
  ["6A1 6A3", handled((cpu, opcode) => bitInMemory(cpu, addressOf(cpu, BYTE, opcode & ~0x10), (opcode & 8) !== 0))],
  ["01E", handled(testAndSet)],

  ["4xx", common(BRANCH)],
  ["58x", handled(branchFar)],
  ["59l 5Ax 5Bx", handled(jump)],
  ["55x 5C0 5Dl 5Ex 5Fx", handled(call)],
  ["547", handled(returnFromSubroutine)],
  ["567", handled(returnFromException)],
  ["570 571 572 573", handled(trap)],

  // STC, LDC
  ["020 021", handled((cpu, opcode) => cpu.put(BYTE, opcode, cpu.readControl((opcode & 0x10) !== 0) << BYTE))],
  ["030 031", handled((cpu, opcode) => cpu.writeControl((opcode & 0x10) !== 0, cpu.get(BYTE, opcode) >>> BYTE))],
  ["04x 05x 06x 07x", handled((cpu, opcode) => changeControl(cpu, false, opcode))],
  ["014", handled(prefixedControl)],
  ["018", handled(sleep)],
  // NOP
  ["000", handled((cpu, opcode) => cpu.require(opcode === 0))],
];

/** By an instruction's first word without its last digit. */
export const INSTRUCTIONS: readonly Instruction[] = expand();

function expand(): Instruction[] {
  const digits = [..."0123456789ABCDEF"];
  const wildcards: Record<string, string[]> = { x: digits, l: digits.slice(0, 8), h: digits.slice(8) };
  const table = Array.from({ length: 0x1000 }, () => handled(refuse));
  const fill = (done: string, rest: string, instruction: Instruction): void => {
    if (rest === "") table[Number.parseInt(done, 16)] = instruction;
    else for (const digit of wildcards[rest[0]] ?? [rest[0]]) fill(done + digit, rest.slice(1), instruction);
  };
  for (const [patterns, instruction] of MAP) for (const pattern of patterns.split(" ")) fill("", pattern, instruction);
  return table;
}

/** NOT, or with bit 7 NEG. */
function invert(cpu: Cpu, opcode: number, size: Size): void {
  const value = cpu.get(size, opcode);
  cpu.put(size, opcode, opcode & 0x80 ? subtract(cpu, 0, value) : test(cpu, value ^ (-1 << size)));
}

/** EXTU, or with bit 7 EXTS. */
function widen(cpu: Cpu, opcode: number, size: Size): void {
  const half = (32 - size) >> 1;
  const value = cpu.get(size, opcode) << half;
  cpu.put(size, opcode, test(cpu, opcode & 0x80 ? value >> half : value >>> half));
}

function multiplyOrDivideSigned(cpu: Cpu, prefix: number): void {
  const opcode = cpu.fetch();
  const form = opcode & 0xfd00;
  if (prefix === 0x01c0 && form === 0x5000) multiply(cpu, opcode, true);
  else if (prefix === 0x01d0 && form === 0x5100) divide(cpu, opcode, true);
  else cpu.require(false);
}

/** OR.L, XOR.L and AND.L are the word forms after a prefix. */
function logicOnLongs(cpu: Cpu): void {
  const opcode = cpu.fetch();
  cpu.require(opcode >= 0x6400 && opcode < 0x6700);
  operate(cpu, (opcode >> 8) & 7, LONG, opcode, cpu.get(LONG, opcode >> 4));
}

function testAndSet(cpu: Cpu): void {
  const opcode = cpu.fetch();
  cpu.require((opcode & 0xff8f) === 0x7b0c);
  const address = cpu.er[(opcode >> 4) & 7];
  cpu.store(BYTE, address, test(cpu, cpu.load(BYTE, address)) | (1 << 31));
}

/** ORC, XORC, ANDC and LDC with an immediate byte. */
function changeControl(cpu: Cpu, isExr: boolean, opcode: number): void {
  const value = cpu.readControl(isExr);
  const results = [value | opcode, value ^ opcode, value & opcode, opcode];
  cpu.writeControl(isExr, results[(opcode >> 8) & 3]);
}

/** 0140 announces CCR, and 0141 EXR. */
function prefixedControl(cpu: Cpu, prefix: number): void {
  cpu.require(prefix <= 0x0141);
  const isExr = prefix === 0x0141;
  const opcode = cpu.fetch();
  if (isExr && (opcode & 0xfc00) === 0x0400) changeControl(cpu, true, opcode);
  else moveControl(cpu, isExr, opcode);
}

function sleep(cpu: Cpu): void {
  cpu.idle(1);
  cpu.sleep();
}
