/** The manual's operation code map. An instruction's first three digits say what it is. */
import * as Kind from "./assembly/kinds.ts";
import { ADD, AND, BYTE, CMP, LONG, MOV, OR, SUB, WORD, XOR } from "./assembly/shared.ts";

/** In a pattern, x is any digit, l is 0 to 7 and h is 8 to F. The argument is an operation or an amount. */
type Entry = readonly [patterns: string, kind: number, size?: number, argument?: number];

const MAP: readonly Entry[] = [
  ["0Cx", Kind.REGISTERS, BYTE, MOV],
  ["0Dx", Kind.REGISTERS, WORD, MOV],
  ["0Fh", Kind.REGISTERS, LONG, MOV],
  ["08x", Kind.REGISTERS, BYTE, ADD],
  ["09x", Kind.REGISTERS, WORD, ADD],
  ["0Ah", Kind.REGISTERS, LONG, ADD],
  ["18x", Kind.REGISTERS, BYTE, SUB],
  ["19x", Kind.REGISTERS, WORD, SUB],
  ["1Ah", Kind.REGISTERS, LONG, SUB],
  ["1Cx", Kind.REGISTERS, BYTE, CMP],
  ["1Dx", Kind.REGISTERS, WORD, CMP],
  ["1Fh", Kind.REGISTERS, LONG, CMP],
  ["14x", Kind.REGISTERS, BYTE, OR],
  ["64x", Kind.REGISTERS, WORD, OR],
  ["15x", Kind.REGISTERS, BYTE, XOR],
  ["65x", Kind.REGISTERS, WORD, XOR],
  ["16x", Kind.REGISTERS, BYTE, AND],
  ["66x", Kind.REGISTERS, WORD, AND],
  ["01F", Kind.LONG_LOGIC],

  ["Fxx", Kind.IMMEDIATE_BYTE, BYTE, MOV],
  ["8xx", Kind.IMMEDIATE_BYTE, BYTE, ADD],
  ["Axx", Kind.IMMEDIATE_BYTE, BYTE, CMP],
  ["Cxx", Kind.IMMEDIATE_BYTE, BYTE, OR],
  ["Dxx", Kind.IMMEDIATE_BYTE, BYTE, XOR],
  ["Exx", Kind.IMMEDIATE_BYTE, BYTE, AND],
  ...[MOV, ADD, CMP, SUB, OR, XOR, AND].flatMap((operation): Entry[] => [
    [`79${operation}`, Kind.IMMEDIATE, WORD, operation],
    [`7A${operation}`, Kind.IMMEDIATE, LONG, operation],
  ]),

  // ADDS, SUBS
  ["0B0", Kind.ADD_POINTER, LONG, 1],
  ["0B8", Kind.ADD_POINTER, LONG, 2],
  ["0B9", Kind.ADD_POINTER, LONG, 4],
  ["1B0", Kind.ADD_POINTER, LONG, -1],
  ["1B8", Kind.ADD_POINTER, LONG, -2],
  ["1B9", Kind.ADD_POINTER, LONG, -4],
  // INC, DEC
  ["0A0", Kind.INCREMENT, BYTE, 1],
  ["0B5", Kind.INCREMENT, WORD, 1],
  ["0BD", Kind.INCREMENT, WORD, 2],
  ["0B7", Kind.INCREMENT, LONG, 1],
  ["0BF", Kind.INCREMENT, LONG, 2],
  ["1A0", Kind.INCREMENT, BYTE, -1],
  ["1B5", Kind.INCREMENT, WORD, -1],
  ["1BD", Kind.INCREMENT, WORD, -2],
  ["1B7", Kind.INCREMENT, LONG, -1],
  ["1BF", Kind.INCREMENT, LONG, -2],
  // ADDX, SUBX, DAA, DAS
  ["0Ex 9xx", Kind.WITH_CARRY, BYTE, ADD],
  ["1Ex Bxx", Kind.WITH_CARRY, BYTE, SUB],
  ["0F0", Kind.DECIMAL, BYTE, ADD],
  ["1F0", Kind.DECIMAL, BYTE, SUB],
  // NOT, NEG, EXTU, EXTS
  ["170 178", Kind.INVERT, BYTE],
  ["171 179", Kind.INVERT, WORD],
  ["173 17B", Kind.INVERT, LONG],
  ["175 17D", Kind.WIDEN, WORD],
  ["177 17F", Kind.WIDEN, LONG],
  // MULXU, DIVXU, MULXS, DIVXS
  ["50x 51x 52x 53x", Kind.UNSIGNED_PRODUCT],
  ["01C 01D", Kind.SIGNED_PRODUCT],

  ["100 104 108 10C 120 124 128 12C", Kind.SHIFT_LEFT, BYTE],
  ["101 105 109 10D 121 125 129 12D", Kind.SHIFT_LEFT, WORD],
  ["103 107 10B 10F 123 127 12B 12F", Kind.SHIFT_LEFT, LONG],
  ["110 114 118 11C 130 134 138 13C", Kind.SHIFT_RIGHT, BYTE],
  ["111 115 119 11D 131 135 139 13D", Kind.SHIFT_RIGHT, WORD],
  ["113 117 11B 11F 133 137 13B 13F", Kind.SHIFT_RIGHT, LONG],

  ["68x 6A0 6A2 6A8 6AA 6Cx 6Ex", Kind.MOVE, BYTE],
  ["69x 6B0 6B2 6B8 6BA 6Dx 6Fx", Kind.MOVE, WORD],
  ["010", Kind.MOVE_LONG],
  ["2xx 3xx", Kind.MOVE_TOP_PAGE],
  ["78l", Kind.MOVE_FAR],
  ["7B5 7BD", Kind.MOVE_BLOCK],
  ["011", Kind.MOVE_MULTIPLE, LONG, 2],
  ["012", Kind.MOVE_MULTIPLE, LONG, 3],
  ["013", Kind.MOVE_MULTIPLE, LONG, 4],

  ["60x 61x 62x 63x 67x 70l 71l 72l 73l 74x 75x 76x 77x", Kind.BIT_IN_REGISTER],
  ["6A1 6A3 7Cl 7Dl 7Ex 7Fx", Kind.BIT_IN_MEMORY],
  ["01E", Kind.TEST_AND_SET],

  ["4xx", Kind.BRANCH],
  ["58x", Kind.BRANCH_FAR],
  ["59l 5Ax 5Bx", Kind.JUMP],
  ["55x 5C0 5Dl 5Ex 5Fx", Kind.CALL],
  ["547", Kind.RETURN],
  ["567", Kind.RETURN_FROM_EXCEPTION],
  ["570 571 572 573", Kind.TRAP],

  // STC, LDC, ORC, XORC, ANDC
  ["020 021 030 031", Kind.CONTROL_REGISTER],
  ["04x 05x 06x 07x", Kind.CONTROL_IMMEDIATE],
  ["014", Kind.CONTROL_PREFIX],
  ["018", Kind.SLEEP],
  ["000", Kind.NOP],
];

/** The map as the core reads it. */
export function opcodeTable(): Int8Array {
  const digits = [..."0123456789ABCDEF"];
  const wildcards: Record<string, string[]> = { x: digits, l: digits.slice(0, 8), h: digits.slice(8) };
  const table = new Int8Array(0x1000 * 4).fill(Kind.UNDEFINED);
  const fill = (done: string, rest: string, fields: number[]): void => {
    if (rest === "") table.set(fields, Number.parseInt(done, 16) * 4);
    else for (const digit of wildcards[rest[0]] ?? [rest[0]]) fill(done + digit, rest.slice(1), fields);
  };
  for (const [patterns, kind, size = 0, argument = 0] of MAP) {
    for (const pattern of patterns.split(" ")) fill("", pattern, [kind, size, argument]);
  }
  return table;
}
