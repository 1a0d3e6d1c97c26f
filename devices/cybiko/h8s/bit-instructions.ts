/** Instructions on one bit. On memory, a word that gives the address comes before the register form's word. */
import { BYTE, type Cpu } from "./cpu.ts";

const UNCHANGED = -1;

export function bitInRegister(cpu: Cpu, opcode: number): void {
  const result = operate(cpu, opcode, cpu.get(BYTE, opcode) >>> BYTE);
  if (result !== UNCHANGED) cpu.put(BYTE, opcode, result << BYTE);
}

/** `writes` says which half of the instructions the first word announced. */
export function bitInMemory(cpu: Cpu, address: number, writes: boolean): void {
  const opcode = cpu.fetch();
  const result = operate(cpu, opcode, cpu.load(BYTE, address) >>> BYTE);
  cpu.require(writes === (result !== UNCHANGED));
  if (writes) cpu.store(BYTE, address, result << BYTE);
}

/** Gives the new byte, or UNCHANGED if the instruction only sets flags. */
function operate(cpu: Cpu, opcode: number, byte: number): number {
  const operation = opcode >> 8;
  const numberInRegister = operation <= 0x63;
  const number = (numberInRegister ? cpu.get(BYTE, opcode >> 4) >>> BYTE : opcode >> 4) & 7;
  const mask = 1 << number;
  // The BIxx forms set bit 7, which lands in the sign as the flags have it.
  const inversion = opcode << 24;
  const bit = (byte << (31 - number)) ^ inversion;
  switch (operation) {
    case 0x60: // BSET
    case 0x70:
      return byte | mask;
    case 0x61: // BNOT
    case 0x71:
      return byte ^ mask;
    case 0x62: // BCLR
    case 0x72:
      return byte & ~mask;
    case 0x67: // BST, BIST
      return (cpu.carry ^ inversion) < 0 ? byte | mask : byte & ~mask;
    case 0x63: // BTST
    case 0x73:
      cpu.nonZero = byte & mask;
      return UNCHANGED;
    case 0x74: // BOR, BIOR
      cpu.carry |= bit;
      return UNCHANGED;
    case 0x75: // BXOR, BIXOR
      cpu.carry ^= bit;
      return UNCHANGED;
    case 0x76: // BAND, BIAND
      cpu.carry &= bit;
      return UNCHANGED;
    case 0x77: // BLD, BILD
      cpu.carry = bit;
      return UNCHANGED;
    default:
      throw cpu.undefinedInstruction();
  }
}
