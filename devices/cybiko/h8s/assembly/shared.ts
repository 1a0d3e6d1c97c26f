/** What the core and its host agree on. This file is both AssemblyScript and TypeScript. */

// The core's memory holds its tables, then the whole address space.
export const REGISTERS_AT = 0x1000;
/** A signed byte for each KiB: the states that an access takes, negated where it is not RAM. */
export const PAGES_AT = 0x2000;
export const PAGE_BITS = 10;
/** Four bytes for each first three digits of an instruction: its kind, size and argument. */
export const OPCODES_AT = 0x6000;
export const ADDRESS_SPACE_AT = 0x10000;
export const ADDRESS_MASK = 0xffffff;

// Operands travel left-aligned in 32 bits, so that sign, carry and half carry sit in the same place for every size.
// A size is the number of unused bits below the operand.
export const BYTE = 24;
export const WORD = 16;
export const LONG = 0;

// Operations on two operands, numbered as in the forms with an immediate word
export const MOV = 0;
export const ADD = 1;
export const CMP = 2;
export const SUB = 3;
export const OR = 4;
export const XOR = 5;
export const AND = 6;
