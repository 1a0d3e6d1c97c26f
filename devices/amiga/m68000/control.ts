/** Branches, traps and the status register. */
import { holds, test } from "./alu.ts";
import { A0, type M68000, type Operation, VECTOR } from "./cpu.ts";
import { type Fields, type Instruction, instruction } from "./instruction.ts";
import {
  CONTROL,
  DATA,
  DATA_ALTERABLE,
  isRegister,
  jumpTarget,
  readOperand,
  signedByte,
  signedWord,
  writeBack,
  writeRegister,
} from "./operands.ts";

function branchTarget(cpu: M68000, displacement: number): number {
  cpu.clock += 2;
  return (cpu.pc + (displacement || signedWord(cpu.lastWord()))) | 0;
}

function call(cpu: M68000, target: number): void {
  cpu.push(4, cpu.pc);
  cpu.jump(target);
}

function bsr({ opcode }: Fields): Operation {
  return (cpu) => call(cpu, branchTarget(cpu, signedByte(opcode)));
}

function bcc({ opcode }: Fields): Operation {
  const condition = (opcode >> 8) & 15;
  const displacement = signedByte(opcode);
  return (cpu) => {
    if (holds(cpu, condition)) return cpu.jump(branchTarget(cpu, displacement));
    cpu.clock += 4;
    if (displacement === 0) cpu.nextWord();
  };
}

function dbcc({ opcode, y }: Fields): Operation {
  const condition = (opcode >> 8) & 15;
  return (cpu) => {
    if (holds(cpu, condition)) cpu.clock += 4;
    else {
      const count = cpu.registers[y] & 0xffff;
      writeRegister(cpu, y, 2, count - 1);
      if (count !== 0) return cpu.jump(branchTarget(cpu, 0));
      cpu.clock += 6;
    }
    cpu.nextWord();
  };
}

function chk({ ea, x }: Fields): Operation {
  return (cpu) => {
    const bound = readOperand(cpu, ea, 2);
    const value = test(cpu, signedWord(cpu.registers[x]));
    const above = value > bound || signedWord(bound - value) < 0;
    const traps = value > bound || value < 0;
    cpu.clock += traps && above ? 4 : 6;
    if (traps) cpu.exception(VECTOR.check, cpu.pc);
  };
}

function privileged(operation: Operation): Operation {
  return (cpu) => (cpu.supervisor ? operation(cpu) : cpu.refuse(VECTOR.privilege));
}

/** Writing the status register refills the queue, since the program may now be in the other address space. */
function writeStatus(whole: boolean, delay: number, value: (cpu: M68000) => number): Operation {
  const operation: Operation = (cpu) => {
    if (whole) cpu.status = value(cpu);
    else cpu.conditionCodes = value(cpu);
    cpu.clock += delay;
    cpu.jump(cpu.pc);
  };
  return whole ? privileged(operation) : operation;
}

function logicToStatus(combine: (status: number, bits: number) => number): (fields: Fields) => Operation {
  return ({ opcode }) => writeStatus((opcode & 0x40) !== 0, 8, (cpu) => combine(cpu.status, cpu.nextWord()));
}

const oriToStatus = logicToStatus((status, bits) => status | bits);
const andiToStatus = logicToStatus((status, bits) => status & bits);
const eoriToStatus = logicToStatus((status, bits) => status ^ bits);

function moveToStatus({ opcode, ea }: Fields): Operation {
  return writeStatus((opcode & 0x200) !== 0, 4, (cpu) => readOperand(cpu, ea, 2));
}

function moveFromStatus({ ea }: Fields): Operation {
  return (cpu) => {
    readOperand(cpu, ea, 2);
    writeBack(cpu, ea, 2, cpu.status);
    if (isRegister(ea)) cpu.clock += 2;
  };
}

function moveUsp({ opcode, y }: Fields): Operation {
  return privileged((cpu) => {
    if (opcode & 8) cpu.registers[A0 + y] = cpu.otherStack;
    else cpu.otherStack = cpu.registers[A0 + y];
  });
}

const reset = privileged((cpu) => {
  cpu.clock += 128;
});

const stop = privileged((cpu) => {
  // The queue is not refilled: the exception that ends the wait does that.
  cpu.status = cpu.lastWord();
  cpu.stopped = true;
});

const rte = privileged((cpu) => {
  const status = cpu.pop(2);
  const target = cpu.pop(4);
  cpu.status = status;
  cpu.jump(target);
});

const rts: Operation = (cpu) => cpu.jump(cpu.pop(4));

const rtr: Operation = (cpu) => {
  cpu.conditionCodes = cpu.pop(2);
  rts(cpu);
};

const trapv: Operation = (cpu) => {
  if (cpu.overflow) cpu.exception(VECTOR.overflow, cpu.pc);
};

const jsr =
  ({ ea }: Fields): Operation =>
  (cpu) =>
    call(cpu, jumpTarget(cpu, ea));
const jmp =
  ({ ea }: Fields): Operation =>
  (cpu) =>
    cpu.jump(jumpTarget(cpu, ea));
const nop: Operation = () => {};

export const FLOW: readonly Instruction[] = [
  instruction("0110 0001 dd dddddd", bsr),
  instruction("0110 cccc dd dddddd", bcc),
  instruction("0101 cccc 11 001yyy", dbcc),
  instruction("0100 1110 10 eeeeee", jsr, CONTROL),
  instruction("0100 1110 11 eeeeee", jmp, CONTROL),
  instruction("0100 xxx1 10 eeeeee", chk, DATA),
  instruction("0000 0000 0w 111100", oriToStatus),
  instruction("0000 0010 0w 111100", andiToStatus),
  instruction("0000 1010 0w 111100", eoriToStatus),
  instruction("0100 0000 11 eeeeee", moveFromStatus, DATA_ALTERABLE),
  instruction("0100 01w0 11 eeeeee", moveToStatus, DATA),
  instruction(
    "0100 1110 01 00vvvv",
    ({ opcode }) =>
      (cpu) =>
        cpu.exception(VECTOR.trap + (opcode & 15), cpu.pc),
  ),
  instruction("0100 1110 01 10dyyy", moveUsp),
  instruction("0100 1110 01 110000", () => reset),
  instruction("0100 1110 01 110001", () => nop),
  instruction("0100 1110 01 110010", () => stop),
  instruction("0100 1110 01 110011", () => rte),
  instruction("0100 1110 01 110101", () => rts),
  instruction("0100 1110 01 110110", () => trapv),
  instruction("0100 1110 01 110111", () => rtr),
  instruction("1010 xxxx xx xxxxxx", () => (cpu) => cpu.refuse(VECTOR.lineA)),
  instruction("1111 xxxx xx xxxxxx", () => (cpu) => cpu.refuse(VECTOR.lineF)),
];
