/** The general registers, the stack and the program counter. */
import { access, fetchAt, read, WORD_MASK, write } from "./bus";
import { BYTE, LONG, REGISTERS_AT, WORD } from "./shared";

export const SP = 7;

export let pc = 0;
/** Where the running instruction began. */
export let instructionStart = 0;

/** Here and below, higher bits of `register` are ignored, so that an opcode can be given as it is. */
export function er(register: i32): i32 {
  return load<i32>((register & 7) << 2, REGISTERS_AT);
}

export function setEr(register: i32, value: i32): void {
  store<i32>((register & 7) << 2, value, REGISTERS_AT);
}

/** The lowest bit of a register within its ERn. Bytes are numbered R0H-R7H, R0L-R7L; words R0-R7, E0-E7. */
function positionOf(size: i32, register: i32): i32 {
  return select(~register & 8, ((register & 8) << 1) & size, size === BYTE);
}

export function get(size: i32, register: i32): i32 {
  return (er(register) >> positionOf(size, register)) << size;
}

export function put(size: i32, register: i32, value: i32): void {
  const position = positionOf(size, register);
  setEr(register, (er(register) & ~((-1 >>> size) << position)) | ((value >>> size) << position));
}

export function push(size: i32, value: i32): void {
  setEr(SP, er(SP) - (size === LONG ? 4 : 2));
  write(size, er(SP), value);
}

export function pop(size: i32): i32 {
  const address = er(SP);
  setEr(SP, address + (size === LONG ? 4 : 2));
  return read(size, address);
}

export function beginInstruction(): void {
  instructionStart = pc;
}

export function jumpTo(address: i32): void {
  pc = address & WORD_MASK;
}

export function fetch(): i32 {
  const address = pc;
  jumpTo(address + 2);
  return fetchAt(address);
}

export function fetchSigned(): i32 {
  return i32(i16(fetch()));
}

export function fetchLong(): i32 {
  return (fetch() << WORD) | fetch();
}

/** Spends the fetch of the word after a one-word branch. */
export function dropPrefetch(): void {
  access(pc);
}
