// All the BASIC that the stand-in has: the lines that start a machine code program. That is SYS, POKE, REM and END,
// with arithmetic and PEEK. Its place in the program is kept where BASIC keeps it, so unpackers can RUN what they unpack.

import type { Board } from "../board.ts";
import { ENTRIES } from "./rom.generated.ts";
import { LINE_NUMBER, SYS_ADDRESS, TEXT_POINTER } from "./variables.ts";

const Token = { end: 0x80, rem: 0x8f, poke: 0x97, sys: 0x9e, peek: 0xc2, pi: 0xff } as const;
const Operator = { plus: 0xaa, minus: 0xab, times: 0xac, over: 0xad } as const;
const [SPACE, OPEN, CLOSE, COMMA, COLON] = Array.from(" (),:", (character) => character.charCodeAt(0));
const LONGEST_LINE = 255;

class Statement {
  at: number;
  private readonly limit: number;
  private readonly board: Board;

  constructor(board: Board, at: number) {
    this.board = board;
    this.at = at;
    this.limit = at + LONGEST_LINE;
  }

  get next(): number {
    while (this.byte() === SPACE) this.at++;
    return this.byte();
  }

  take(token: number): boolean {
    const found = this.next === token;
    if (found) this.at++;
    return found;
  }

  /** NaN for anything that it does not know. */
  sum(): number {
    let value = this.product();
    for (;;) {
      if (this.take(Operator.plus)) value += this.product();
      else if (this.take(Operator.minus)) value -= this.product();
      else return value;
    }
  }

  private product(): number {
    let value = this.term();
    for (;;) {
      if (this.take(Operator.times)) value *= this.term();
      else if (this.take(Operator.over)) value /= this.term();
      else return value;
    }
  }

  private term(): number {
    if (this.take(Token.pi)) return Math.PI;
    if (this.take(Token.peek)) {
      const address = this.term();
      return isBelow(address, 0x10000) ? this.board.peek(Math.floor(address)) : Number.NaN;
    }
    if (this.take(OPEN)) {
      const value = this.sum();
      return this.take(CLOSE) ? value : Number.NaN;
    }
    let digits = "";
    for (; /[\d.]/.test(String.fromCharCode(this.next)); this.at++) digits += String.fromCharCode(this.next);
    return Number.parseFloat(digits);
  }

  private byte(): number {
    return this.at < this.limit ? this.board.peek(this.at & 0xffff) : 0;
  }
}

const isBelow = (value: number, limit: number): boolean => value >= 0 && value < limit;

/** Runs the next statement, and sends the processor on. False if that takes the real BASIC. */
export function runStatement(board: Board): boolean {
  const { cpu } = board;
  const statement = new Statement(board, board.peekWord(TEXT_POINTER));
  if (statement.take(0)) {
    if (board.peek((statement.at + 1) & 0xffff) === 0) return end(board);
    board.pokeWord(LINE_NUMBER, board.peekWord(statement.at + 2));
    statement.at += 4;
  } else if (!statement.take(COLON)) {
    // What follows the address of a SYS is often its author's signature.
    return end(board);
  }

  if (statement.take(Token.end)) return end(board);
  if (statement.take(Token.rem)) {
    while (statement.next !== 0) statement.at++;
  } else if (statement.take(Token.sys)) {
    const address = statement.sum();
    if (!isBelow(address, 0x10000)) return false;
    board.pokeWord(SYS_ADDRESS, Math.floor(address));
    cpu.pc = ENTRIES.CALL_SYS;
  } else if (statement.take(Token.poke)) {
    const address = statement.sum();
    const value = statement.take(COMMA) ? statement.sum() : Number.NaN;
    if (!isBelow(address, 0x10000) || !isBelow(value, 0x100)) return false;
    board.write(Math.floor(address), Math.floor(value));
  } else if (statement.next !== 0 && statement.next !== COLON) {
    return false;
  }
  board.pokeWord(TEXT_POINTER, statement.at);
  return true;
}

function end({ cpu }: Board): true {
  cpu.pc = ENTRIES.READY;
  return true;
}
