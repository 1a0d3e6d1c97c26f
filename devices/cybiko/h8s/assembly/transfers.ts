/** Instructions that move data to and from memory. */
import { idle, read, write } from "./bus";
import { test } from "./flags";
import { check } from "./host";
import { er, fetch, fetchLong, fetchSigned, get, pop, push, put, setEr } from "./registers";
import { BYTE, LONG, WORD } from "./shared";

/** In the word that names the data register: towards memory. */
export const STORE = 0x80;
/** Where @aa:8 points. */
export const TOP_PAGE = 0xffff00;

/** MOV in the forms 68 to 6F. */
export function move(size: i32, opcode: i32): void {
  transfer(size, opcode, addressOf(size, opcode));
}

/** MOV.B with @aa:8: 2 loads and 3 stores, and the register comes next. */
export function moveTopPage(opcode: i32): void {
  transfer(BYTE, ((opcode >> 8) & 15) | (opcode & 0x1000 ? STORE : 0), TOP_PAGE | opcode);
}

/** MOV.B and MOV.W with @(d:32,ERn): 78, then the @aa:32 form. */
export function moveFar(prefix: i32): void {
  const opcode = fetch();
  check((opcode & 0xfe70) === 0x6a20);
  transfer(opcode & 0x100 ? WORD : BYTE, opcode, farAddress(prefix));
}

/** MOV.L is any form of MOV.W after a prefix. */
export function moveLong(): void {
  const first = fetch();
  const opcode = wordMoveOpcode(first);
  transfer(LONG, opcode, wordMoveAddress(LONG, first, opcode));
}

/** The word of a MOV.W that has its direction and data register: the first, or the one after 78. */
export function wordMoveOpcode(first: i32): i32 {
  if ((first & 0xf900) === 0x6900) return first;
  const opcode = fetch();
  check(first >> 8 === 0x78 && (opcode & 0xff70) === 0x6b20);
  return opcode;
}

export function wordMoveAddress(size: i32, first: i32, opcode: i32): i32 {
  return opcode === first ? addressOf(size, opcode) : farAddress(first);
}

function transfer(size: i32, opcode: i32, address: i32): void {
  if (opcode & STORE) write(size, address, test(get(size, opcode)));
  else put(size, opcode, test(read(size, address)));
}

/** The forms come in pairs, for bytes and words: 68 @ERn, 6A @aa, 6C @ERn+ or @-ERn, 6E @(d:16,ERn). */
function addressOf(size: i32, opcode: i32): i32 {
  const base = er(opcode >> 4);
  if (opcode < 0x6c00) return opcode < 0x6a00 ? base : absoluteAddress(opcode);
  if (opcode >= 0x6e00) return base + fetchSigned();
  const bytes = (32 - size) >> 3;
  idle(1);
  setEr(opcode >> 4, opcode & STORE ? base - bytes : base + bytes);
  return opcode & STORE ? base - bytes : base;
}

export function absoluteAddress(opcode: i32): i32 {
  return opcode & 0x20 ? fetchLong() : fetchSigned();
}

function farAddress(prefix: i32): i32 {
  return er(prefix >> 4) + fetchLong();
}

/** STM names the first register that it pushes, and LDM the first that it pops. */
export function moveMultiple(count: i32): void {
  const opcode = fetch();
  check((opcode & 0xff78) === 0x6d70);
  for (let i = 0; i < count; i++) {
    if (opcode & STORE) push(LONG, er(opcode + i));
    else setEr(opcode - i, pop(LONG));
  }
  idle(1);
}

/** EEPMOV copies R4L or R4 bytes from ER5 to ER6, after one idle read of each. */
export function moveBlock(opcode: i32): void {
  check((opcode === 0x7b5c || opcode === 0x7bd4) && fetch() === 0x598f);
  const count = er(4) & (opcode === 0x7b5c ? 0xff : 0xffff);
  read(BYTE, er(5));
  read(BYTE, er(6));
  for (let i = 0; i < count; i++) write(BYTE, er(6) + i, read(BYTE, er(5) + i));
  setEr(4, er(4) - count);
  setEr(5, er(5) + count);
  setEr(6, er(6) + count);
}
