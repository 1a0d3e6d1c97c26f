// What each mnemonic does after its opcode has been fetched.

import { NMI } from "../interrupts.ts";
import { BREAK_FLAG } from "./alu.ts";
import { type Core, STACK } from "./core.ts";
import { Mode } from "./opcodes.ts";

type Operation = (cpu: Core, mode: number) => unknown;

/** The bits of A that ANE and LXA see as set whatever it holds. They vary by chip; programs rely on these. */
const FLOATING_BITS = 0xee;

const shiftLeft = (cpu: Core, value: number): number => cpu.shiftLeft(value, 0);
const shiftRight = (cpu: Core, value: number): number => cpu.shiftRight(value, 0);
const rotateLeft = (cpu: Core, value: number): number => cpu.shiftLeft(value, cpu.carry);
const rotateRight = (cpu: Core, value: number): number => cpu.shiftRight(value, cpu.carry);
const increment = (cpu: Core, value: number): number => cpu.result(value + 1);
const decrement = (cpu: Core, value: number): number => cpu.result(value - 1);

const or = (cpu: Core, value: number): number => (cpu.a = cpu.result(cpu.a | value));
const and = (cpu: Core, value: number): number => (cpu.a = cpu.result(cpu.a & value));
const exclusiveOr = (cpu: Core, value: number): number => (cpu.a = cpu.result(cpu.a ^ value));

/** Spends the second cycle of a one-byte instruction. */
function implied(cpu: Core): Core {
  cpu.idle();
  return cpu;
}

const DOCUMENTED: Record<string, Operation> = {
  LDA: (cpu, mode) => (cpu.a = cpu.result(cpu.load(mode))),
  LDX: (cpu, mode) => (cpu.x = cpu.result(cpu.load(mode))),
  LDY: (cpu, mode) => (cpu.y = cpu.result(cpu.load(mode))),
  STA: (cpu, mode) => cpu.store(mode, cpu.a),
  STX: (cpu, mode) => cpu.store(mode, cpu.x),
  STY: (cpu, mode) => cpu.store(mode, cpu.y),

  ORA: (cpu, mode) => or(cpu, cpu.load(mode)),
  AND: (cpu, mode) => and(cpu, cpu.load(mode)),
  EOR: (cpu, mode) => exclusiveOr(cpu, cpu.load(mode)),
  ADC: (cpu, mode) => cpu.add(cpu.load(mode)),
  SBC: (cpu, mode) => cpu.subtract(cpu.load(mode)),
  CMP: (cpu, mode) => cpu.compare(cpu.a, cpu.load(mode)),
  CPX: (cpu, mode) => cpu.compare(cpu.x, cpu.load(mode)),
  CPY: (cpu, mode) => cpu.compare(cpu.y, cpu.load(mode)),
  BIT: (cpu, mode) => cpu.testBits(cpu.load(mode)),
  NOP: (cpu, mode) => (mode === Mode.imp ? cpu.idle() : cpu.load(mode)),

  ASL: (cpu, mode) => cpu.modify(mode, shiftLeft),
  LSR: (cpu, mode) => cpu.modify(mode, shiftRight),
  ROL: (cpu, mode) => cpu.modify(mode, rotateLeft),
  ROR: (cpu, mode) => cpu.modify(mode, rotateRight),
  INC: (cpu, mode) => cpu.modify(mode, increment),
  DEC: (cpu, mode) => cpu.modify(mode, decrement),

  INX: (cpu) => (implied(cpu).x = increment(cpu, cpu.x)),
  INY: (cpu) => (implied(cpu).y = increment(cpu, cpu.y)),
  DEX: (cpu) => (implied(cpu).x = decrement(cpu, cpu.x)),
  DEY: (cpu) => (implied(cpu).y = decrement(cpu, cpu.y)),
  TAX: (cpu) => (implied(cpu).x = cpu.result(cpu.a)),
  TAY: (cpu) => (implied(cpu).y = cpu.result(cpu.a)),
  TXA: (cpu) => (implied(cpu).a = cpu.result(cpu.x)),
  TYA: (cpu) => (implied(cpu).a = cpu.result(cpu.y)),
  TSX: (cpu) => (implied(cpu).x = cpu.result(cpu.s)),
  TXS: (cpu) => (implied(cpu).s = cpu.x),

  CLC: (cpu) => (implied(cpu).carry = 0),
  SEC: (cpu) => (implied(cpu).carry = 1),
  CLD: (cpu) => (implied(cpu).decimal = false),
  SED: (cpu) => (implied(cpu).decimal = true),
  CLV: (cpu) => (implied(cpu).overflow = false),
  // The I flag changes too late for the instruction's own look at IRQ, unless its last cycle is held up.
  CLI(cpu) {
    cpu.idle();
    cpu.poll(cpu.bus.lines.sampled, cpu.interruptsOff && !cpu.bus.waited);
    cpu.interruptsOff = false;
  },
  SEI(cpu) {
    const { lines } = cpu.bus;
    const early = lines.requests;
    cpu.idle();
    cpu.poll(early | (lines.sampled & NMI), cpu.interruptsOff);
    cpu.interruptsOff = true;
  },

  PHA: (cpu) => implied(cpu).push(cpu.a),
  PHP: (cpu) => implied(cpu).push(cpu.status | BREAK_FLAG),
  PLA(cpu) {
    cpu.startPulling();
    cpu.a = cpu.result(cpu.pull());
  },
  PLP(cpu) {
    cpu.startPulling();
    const status = cpu.pull();
    cpu.poll(cpu.bus.lines.sampled, cpu.interruptsOff);
    cpu.status = status;
  },

  BPL: (cpu) => cpu.branch(!cpu.negative),
  BMI: (cpu) => cpu.branch(cpu.negative),
  BVC: (cpu) => cpu.branch(!cpu.overflow),
  BVS: (cpu) => cpu.branch(cpu.overflow),
  BCC: (cpu) => cpu.branch(cpu.carry === 0),
  BCS: (cpu) => cpu.branch(cpu.carry === 1),
  BNE: (cpu) => cpu.branch(!cpu.zero),
  BEQ: (cpu) => cpu.branch(cpu.zero),

  JMP: (cpu, mode) => (cpu.pc = cpu.address(mode, false)),
  JSR(cpu) {
    const low = cpu.fetch();
    cpu.bus.read(STACK | cpu.s);
    cpu.pushAddress(cpu.pc);
    cpu.pc = low | (cpu.fetch() << 8);
  },
  RTS(cpu) {
    cpu.startPulling();
    cpu.pc = cpu.pull() | (cpu.pull() << 8);
    cpu.fetch();
  },
  BRK(cpu) {
    cpu.fetch();
    cpu.enterHandler(BREAK_FLAG);
  },
  RTI(cpu) {
    cpu.startPulling();
    cpu.status = cpu.pull();
    cpu.pc = cpu.pull() | (cpu.pull() << 8);
  },
};

const UNDOCUMENTED: Record<string, Operation> = {
  SLO: (cpu, mode) => or(cpu, cpu.modify(mode, shiftLeft)),
  RLA: (cpu, mode) => and(cpu, cpu.modify(mode, rotateLeft)),
  SRE: (cpu, mode) => exclusiveOr(cpu, cpu.modify(mode, shiftRight)),
  RRA: (cpu, mode) => cpu.add(cpu.modify(mode, rotateRight)),
  DCP: (cpu, mode) => cpu.compare(cpu.a, cpu.modify(mode, decrement)),
  ISC: (cpu, mode) => cpu.subtract(cpu.modify(mode, increment)),

  LAX: (cpu, mode) => (cpu.a = cpu.x = cpu.result(cpu.load(mode))),
  LAS: (cpu, mode) => (cpu.a = cpu.x = cpu.s = cpu.result(cpu.load(mode) & cpu.s)),
  SAX: (cpu, mode) => cpu.store(mode, cpu.a & cpu.x),

  ANC: (cpu) => (cpu.carry = and(cpu, cpu.fetch()) >> 7),
  ALR: (cpu) => (cpu.a = shiftRight(cpu, cpu.a & cpu.fetch())),
  ARR: (cpu) => cpu.andRotate(cpu.fetch()),
  SBX: (cpu) => (cpu.x = cpu.compare(cpu.a & cpu.x, cpu.fetch())),
  ANE: (cpu) => (cpu.a = cpu.result((cpu.a | FLOATING_BITS) & cpu.x & cpu.fetch())),
  LXA: (cpu) => (cpu.a = cpu.x = cpu.result((cpu.a | FLOATING_BITS) & cpu.fetch())),

  SHA: (cpu, mode) => cpu.storeUnstable(mode, cpu.a & cpu.x),
  SHX: (cpu, mode) => cpu.storeUnstable(mode, cpu.x),
  SHY: (cpu, mode) => cpu.storeUnstable(mode, cpu.y),
  TAS(cpu, mode) {
    cpu.s = cpu.a & cpu.x;
    cpu.storeUnstable(mode, cpu.s);
  },

  JAM(cpu) {
    cpu.pc = (cpu.pc - 1) & 0xffff;
    cpu.jammed = true;
    cpu.poll(0, true);
  },
};

export const OPERATIONS: Readonly<Record<string, Operation>> = { ...DOCUMENTED, ...UNDOCUMENTED };
