/** Moving data and addresses. */
import { test } from "./alu.ts";
import { A0, type M68000, type Operation, type Size, SP } from "./cpu.ts";
import { type Fields, type Instruction, instruction } from "./instruction.ts";
import {
  ALTERABLE,
  ANY,
  addressOf,
  CONTROL,
  DATA,
  isIndexed,
  isRegister,
  type Modes,
  POSTINCREMENT,
  PREDECREMENT,
  predecrement,
  readOperand,
  signedByte,
  signedWord,
  writeRegister,
} from "./operands.ts";

function move(size: Size): (fields: Fields) => Operation | undefined {
  return ({ opcode, ea, x }) => {
    const target = ((opcode >> 3) & 0b111_000) | x;
    if (!ALTERABLE(target)) return undefined;
    if (target < A0) return (cpu) => writeRegister(cpu, x, size, test(cpu, readOperand(cpu, ea, size)));
    if (isRegister(target)) {
      if (size === 1) return undefined;
      return (cpu) => {
        cpu.registers[target] = readOperand(cpu, ea, size);
      };
    }
    return (cpu) => {
      const value = test(cpu, readOperand(cpu, ea, size));
      const address = target >> 3 === PREDECREMENT ? predecrement(cpu, A0 + x, size) : addressOf(cpu, target, size);
      cpu.write(address, size, value);
    };
  };
}

function moveq({ opcode, x }: Fields): Operation {
  return (cpu) => {
    cpu.registers[x] = test(cpu, signedByte(opcode));
  };
}

function movep({ opcode, x, y }: Fields): Operation {
  const size = opcode & 0x40 ? 4 : 2;
  return (cpu) => {
    let address = (cpu.registers[A0 + y] + signedWord(cpu.nextWord())) | 0;
    let value = 0;
    for (let shift = 8 * size - 8; shift >= 0; shift -= 8, address = (address + 2) | 0) {
      if (opcode & 0x80) cpu.write(address, 1, cpu.registers[x] >> shift);
      else value |= (cpu.read(address, 1) & 0xff) << shift;
    }
    if (!(opcode & 0x80)) writeRegister(cpu, x, size, value);
  };
}

const STORABLE: Modes = (ea) => ea >> 3 === PREDECREMENT || (CONTROL(ea) && ALTERABLE(ea));
const LOADABLE: Modes = (ea) => ea >> 3 === POSTINCREMENT || CONTROL(ea);

function storeMultiple({ opcode, ea, y }: Fields): Operation {
  const size = opcode & 0x40 ? 4 : 2;
  const downwards = ea >> 3 === PREDECREMENT;
  const step = downwards ? -size : size;
  return (cpu) => {
    let list = cpu.nextWord();
    let address = downwards ? (cpu.registers[A0 + y] - size) | 0 : addressOf(cpu, ea, size);
    for (let bit = 0; list; bit++, list >>= 1) {
      if (!(list & 1)) continue;
      cpu.write(address, size, cpu.registers[downwards ? 15 - bit : bit]);
      address = (address + step) | 0;
    }
    if (downwards) cpu.registers[A0 + y] = address + size;
  };
}

function loadMultiple({ opcode, ea, y }: Fields): Operation {
  const size = opcode & 0x40 ? 4 : 2;
  return (cpu) => {
    let list = cpu.nextWord();
    let address = addressOf(cpu, ea, size);
    for (let register = 0; list; register++, list >>= 1) {
      if (!(list & 1)) continue;
      cpu.registers[register] = cpu.read(address, size);
      address = (address + size) | 0;
    }
    // The chip reads one word too many.
    cpu.read(address, 2);
    if (ea >> 3 === POSTINCREMENT) cpu.registers[A0 + y] = address;
  };
}

function controlAddress(cpu: M68000, ea: number): number {
  if (isIndexed(ea)) cpu.clock += 2;
  return addressOf(cpu, ea, 4);
}

function lea({ ea, x }: Fields): Operation {
  return (cpu) => {
    cpu.registers[A0 + x] = controlAddress(cpu, ea);
  };
}

function pea({ ea }: Fields): Operation {
  return (cpu) => cpu.push(4, controlAddress(cpu, ea));
}

function link({ y }: Fields): Operation {
  return (cpu) => {
    const displacement = signedWord(cpu.nextWord());
    cpu.push(4, cpu.registers[A0 + y]);
    cpu.registers[A0 + y] = cpu.registers[SP];
    cpu.registers[SP] += displacement;
  };
}

function unlk({ y }: Fields): Operation {
  return (cpu) => {
    const saved = cpu.read(cpu.registers[A0 + y], 4);
    cpu.registers[SP] = cpu.registers[A0 + y] + 4;
    cpu.registers[A0 + y] = saved;
  };
}

function exchange(first: number, second: number): Operation {
  return (cpu) => {
    const value = cpu.registers[first];
    cpu.registers[first] = cpu.registers[second];
    cpu.registers[second] = value;
    cpu.clock += 2;
  };
}

function rearrange(size: Size, change: (value: number) => number): (fields: Fields) => Operation {
  return ({ y }) =>
    (cpu) =>
      writeRegister(cpu, y, size, test(cpu, change(cpu.registers[y])));
}

const swap = rearrange(4, (value) => (value << 16) | (value >>> 16));

export const MOVES: readonly Instruction[] = [
  instruction("0001 xxxm mm eeeeee", move(1), DATA),
  instruction("0010 xxxm mm eeeeee", move(4), ANY),
  instruction("0011 xxxm mm eeeeee", move(2), ANY),
  instruction("0111 xxx0 dd dddddd", moveq),
  instruction("0000 xxx1 dl 001yyy", movep),
  instruction("0100 1000 1l eeeeee", storeMultiple, STORABLE),
  instruction("0100 1100 1l eeeeee", loadMultiple, LOADABLE),
  instruction("0100 xxx1 11 eeeeee", lea, CONTROL),
  instruction("0100 1000 01 eeeeee", pea, CONTROL),
  instruction("0100 1110 01 010yyy", link),
  instruction("0100 1110 01 011yyy", unlk),
  instruction("0100 1000 01 000yyy", swap),
  instruction("0100 1000 10 000yyy", rearrange(2, signedByte)),
  instruction("0100 1000 11 000yyy", rearrange(4, signedWord)),
  instruction("1100 xxx1 01 000yyy", ({ x, y }) => exchange(x, y)),
  instruction("1100 xxx1 01 001yyy", ({ x, y }) => exchange(A0 + x, A0 + y)),
  instruction("1100 xxx1 10 001yyy", ({ x, y }) => exchange(x, A0 + y)),
];
