/** The control registers, exceptions and sleep. */
import { idle, pause, read, write } from "./bus";
import { flags, setFlags } from "./flags";
import { check, missingHandler } from "./host";
import { beginInstruction, dropPrefetch, fetch, get, jumpTo, pc, pop, push, put } from "./registers";
import { BYTE, LONG, WORD } from "./shared";
import { STORE, wordMoveAddress, wordMoveOpcode } from "./transfers";

const INTERRUPT_MASK = 0x80;
/** I, UI and U: the bits of CCR that are not flags. */
const CONTROL_BITS = 0xd0;

const TRACE = 0x80;
const MASK_LEVEL = 0x07;
const RESERVED_EXR = 0x78;

const TRACE_VECTOR = 5;
const FIRST_TRAP_VECTOR = 8;

let controlBits = INTERRUPT_MASK;
export let exr = RESERVED_EXR | MASK_LEVEL;
/** Interrupt control mode 2, in which EXR masks by level and is stacked. */
export let hasPriorities = false;
export let sleeping = false;
/** The last instruction wrote CCR or EXR, so the next runs before any interrupt. */
export let shielded = false;
/** The running instruction is followed by a trace exception. */
let traceIsDue = false;

export function ccr(): i32 {
  return controlBits | flags();
}

export function setCcr(value: i32): void {
  controlBits = value & CONTROL_BITS;
  setFlags(value);
}

export function usePriorities(used: bool): void {
  hasPriorities = used;
}

function readControl(isExr: bool): i32 {
  return isExr ? exr : ccr();
}

function writeControl(isExr: bool, value: i32): void {
  if (isExr) exr = (value & 0xff) | RESERVED_EXR;
  else setCcr(value);
  shielded = true;
  pause();
}

/** STC.B is 02, and LDC.B 03. */
export function controlWithRegister(opcode: i32): void {
  const isExr = (opcode & 0x10) !== 0;
  if (opcode & 0x100) writeControl(isExr, get(BYTE, opcode) >>> BYTE);
  else put(BYTE, opcode, readControl(isExr) << BYTE);
}

/** ORC, XORC, ANDC and LDC are 04 to 07. */
export function controlWithImmediate(isExr: bool, opcode: i32): void {
  const value = readControl(isExr);
  const form = opcode >> 8;
  writeControl(isExr, form === 4 ? value | opcode : form === 5 ? value ^ opcode : form === 6 ? value & opcode : opcode);
}

/** 0140 announces CCR and 0141 EXR, for an immediate form or any form of MOV.W. */
export function controlAfterPrefix(prefix: i32): void {
  check(prefix <= 0x0141);
  const isExr = prefix === 0x0141;
  const first = fetch();
  if (isExr && (first & 0xfc00) === 0x0400) {
    controlWithImmediate(true, first);
    return;
  }
  const opcode = wordMoveOpcode(first);
  const address = wordMoveAddress(WORD, first, opcode);
  // The manual leaves the second byte open. The chip repeats the first.
  if (opcode & STORE) write(WORD, address, (readControl(isExr) * 0x101) << WORD);
  else writeControl(isExr, read(WORD, address) >>> BYTE);
}

export function sleep(): void {
  idle(1);
  sleeping = true;
  pause();
}

function isTracing(): bool {
  return hasPriorities && (exr & TRACE) !== 0;
}

/** Lifts the shield, and says whether only one instruction may run before the next pause. */
export function beginRun(): bool {
  const isSingle = shielded || isTracing();
  shielded = false;
  traceIsDue = isTracing();
  return isSingle;
}

export function endRun(): void {
  if (traceIsDue) takeException(TRACE_VECTOR);
}

/** Interrupts at this level or below must wait. */
export function maskLevel(): i32 {
  if (shielded) return MASK_LEVEL;
  if (hasPriorities) return exr & MASK_LEVEL;
  return controlBits & INTERRUPT_MASK ? MASK_LEVEL : 0;
}

export function takeInterrupt(vector: i32, level: i32): void {
  beginInstruction();
  dropPrefetch();
  idle(3);
  takeException(vector);
  if (hasPriorities) exr = RESERVED_EXR | level;
}

export function trap(opcode: i32): void {
  takeException(FIRST_TRAP_VECTOR + ((opcode >> 4) & 3));
}

function takeException(vector: i32): void {
  const handler = read(LONG, vector * 4);
  if (handler === 0) missingHandler(vector);
  push(LONG, (ccr() << BYTE) | pc);
  if (hasPriorities) {
    push(WORD, exr << BYTE);
    exr &= ~TRACE;
  }
  controlBits |= INTERRUPT_MASK;
  sleeping = false;
  dropPrefetch();
  idle(2);
  jumpTo(handler);
}

export function returnFromException(): void {
  dropPrefetch();
  if (hasPriorities) exr = (pop(WORD) >>> BYTE) | RESERVED_EXR;
  const frame = pop(LONG);
  setCcr(frame >>> BYTE);
  idle(1);
  jumpTo(frame);
  traceIsDue = false;
  pause();
}
