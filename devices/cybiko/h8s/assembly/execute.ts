import {
  adjustDecimal,
  increment,
  invert,
  logicOnLongs,
  multiplyOrDivide,
  multiplyOrDivideSigned,
  operate,
  operateWithCarry,
  shiftLeft,
  shiftRight,
  widen,
} from "./alu";
import { bitInMemory, bitInRegister, testAndSet } from "./bit-instructions";
import { branchFar, branchNear, call, returnFromSubroutine, targetOf } from "./branches";
import { clock, deadline, pause } from "./bus";
import {
  beginRun,
  controlAfterPrefix,
  controlWithImmediate,
  controlWithRegister,
  endRun,
  returnFromException,
  sleep,
  trap,
} from "./control";
import { check } from "./host";
import * as Kind from "./kinds";
import { beginInstruction, er, fetch, fetchLong, get, jumpTo, setEr } from "./registers";
import { BYTE, OPCODES_AT, WORD } from "./shared";
import { move, moveBlock, moveFar, moveLong, moveMultiple, moveTopPage } from "./transfers";

/** Runs one instruction, and unless `isSingle` more until the deadline. Says whether the deadline is still ahead. */
export function run(isSingle: bool): bool {
  if (beginRun()) pause();
  do {
    beginInstruction();
    const opcode = fetch();
    const entry = (opcode >> 4) << 2;
    const kind = i32(load<u8>(entry, OPCODES_AT));
    const size = i32(load<u8>(entry, OPCODES_AT + 1));
    const argument = i32(load<i8>(entry, OPCODES_AT + 2));
    // The common kinds are told apart by comparisons, which cost less than a jump through a table.
    if (kind <= Kind.IMMEDIATE) {
      let source: i32;
      if (kind === Kind.REGISTERS) source = get(size, opcode >> 4);
      else if (kind === Kind.IMMEDIATE_BYTE) source = opcode << BYTE;
      else source = size === WORD ? fetch() << WORD : fetchLong();
      operate(argument, size, kind === Kind.IMMEDIATE_BYTE ? opcode >> 8 : opcode, source);
    } else if (kind <= Kind.BRANCH) branchNear(opcode);
    else if (kind <= Kind.ADD_POINTER) setEr(opcode, er(opcode) + argument);
    else if (kind <= Kind.MOVE) move(size, opcode);
    else if (kind <= Kind.MOVE_LONG) moveLong();
    else if (kind <= Kind.SHIFT_LEFT) shiftLeft(size, opcode);
    else if (kind <= Kind.SHIFT_RIGHT) shiftRight(size, opcode);
    else executeOther(kind, size, argument, opcode);
  } while (clock < deadline && !isSingle);
  endRun();
  return clock < deadline;
}

function executeOther(kind: i32, size: i32, argument: i32, opcode: i32): void {
  switch (kind) {
    case Kind.INCREMENT:
      increment(size, opcode, argument);
      break;
    case Kind.WITH_CARRY:
      operateWithCarry(argument, opcode);
      break;
    case Kind.DECIMAL:
      adjustDecimal(argument, opcode);
      break;
    case Kind.INVERT:
      invert(size, opcode);
      break;
    case Kind.WIDEN:
      widen(size, opcode);
      break;
    case Kind.UNSIGNED_PRODUCT:
      multiplyOrDivide(opcode, false);
      break;
    case Kind.SIGNED_PRODUCT:
      multiplyOrDivideSigned(opcode);
      break;
    case Kind.LONG_LOGIC:
      logicOnLongs();
      break;
    case Kind.MOVE_TOP_PAGE:
      moveTopPage(opcode);
      break;
    case Kind.MOVE_FAR:
      moveFar(opcode);
      break;
    case Kind.MOVE_BLOCK:
      moveBlock(opcode);
      break;
    case Kind.MOVE_MULTIPLE:
      moveMultiple(argument);
      break;
    case Kind.BIT_IN_REGISTER:
      bitInRegister(opcode);
      break;
    case Kind.BIT_IN_MEMORY:
      bitInMemory(opcode);
      break;
    case Kind.TEST_AND_SET:
      testAndSet();
      break;
    case Kind.BRANCH_FAR:
      branchFar(opcode);
      break;
    case Kind.JUMP:
      jumpTo(targetOf(opcode));
      break;
    case Kind.CALL:
      call(opcode);
      break;
    case Kind.RETURN:
      returnFromSubroutine();
      break;
    case Kind.RETURN_FROM_EXCEPTION:
      returnFromException();
      break;
    case Kind.TRAP:
      trap(opcode);
      break;
    case Kind.CONTROL_REGISTER:
      controlWithRegister(opcode);
      break;
    case Kind.CONTROL_IMMEDIATE:
      controlWithImmediate(false, opcode);
      break;
    case Kind.CONTROL_PREFIX:
      controlAfterPrefix(opcode);
      break;
    case Kind.SLEEP:
      sleep();
      break;
    default:
      check(kind === Kind.NOP && opcode === 0);
  }
}
