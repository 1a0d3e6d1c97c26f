/** Instructions that move data to and from memory. */
import { test } from "./alu.ts";
import { BYTE, type Cpu, LONG, type Size, WORD } from "./cpu.ts";

/** In the word that names the data register: towards memory. */
const STORE = 0x80;

/** MOV in the forms 68 to 6F. */
export function move(cpu: Cpu, size: Size, opcode: number): void {
  transfer(cpu, size, opcode, addressOf(cpu, size, opcode));
}

/** MOV.B and MOV.W with @(d:32,ERn): 78, then the @aa:32 form. */
export function moveFar(cpu: Cpu, prefix: number): void {
  const opcode = cpu.fetch();
  cpu.require((opcode & 0xfe70) === 0x6a20);
  transfer(cpu, opcode & 0x100 ? WORD : BYTE, opcode, farAddress(cpu, prefix));
}

/** MOV.L, LDC.W and STC.W put a word of their own before any form of MOV.W. */
export function moveLong(cpu: Cpu): void {
  const first = cpu.fetch();
  const opcode = wordMove(cpu, first);
  transfer(cpu, LONG, opcode, opcode === first ? addressOf(cpu, LONG, opcode) : farAddress(cpu, first));
}

export function moveControl(cpu: Cpu, isExr: boolean, first: number): void {
  const opcode = wordMove(cpu, first);
  const address = opcode === first ? addressOf(cpu, WORD, opcode) : farAddress(cpu, first);
  // The manual leaves the second byte open. The chip repeats the first.
  if (opcode & STORE) cpu.store(WORD, address, (cpu.readControl(isExr) * 0x101) << WORD);
  else cpu.writeControl(isExr, cpu.load(WORD, address) >>> BYTE);
}

/** The word of a MOV.W that has its direction and data register. */
function wordMove(cpu: Cpu, first: number): number {
  if ((first & 0xf900) === 0x6900) return first;
  const opcode = cpu.fetch();
  cpu.require(first >> 8 === 0x78 && (opcode & 0xff70) === 0x6b20);
  return opcode;
}

function transfer(cpu: Cpu, size: Size, opcode: number, address: number): void {
  if (opcode & STORE) cpu.store(size, address, test(cpu, cpu.get(size, opcode)));
  else cpu.put(size, opcode, test(cpu, cpu.load(size, address)));
}

/** The forms 68 to 6F come in pairs, for bytes and words. */
export function addressOf(cpu: Cpu, size: Size, opcode: number): number {
  const pointer = (opcode >> 4) & 7;
  const base = cpu.er[pointer];
  switch (opcode & 0x0600) {
    case 0x0000: // @ERn
      return base;
    case 0x0200: // @aa:16, @aa:32
      return opcode & 0x20 ? cpu.fetchLong() : cpu.fetchSigned();
    case 0x0600: // @(d:16,ERn)
      return (base + cpu.fetchSigned()) | 0;
    default: // @-ERn, @ERn+
      cpu.idle(1);
      cpu.er[pointer] += (opcode & STORE ? size - 32 : 32 - size) >> 3;
      return opcode & STORE ? cpu.er[pointer] : base;
  }
}

function farAddress(cpu: Cpu, prefix: number): number {
  return (cpu.er[(prefix >> 4) & 7] + cpu.fetchLong()) | 0;
}

/** STM names the first register that it pushes, and LDM the first that it pops. */
export function moveMultiple(cpu: Cpu, prefix: number): void {
  const count = ((prefix >> 4) & 3) + 1;
  const opcode = cpu.fetch();
  cpu.require((opcode & 0xff78) === 0x6d70);
  for (let i = 0; i < count; i++) {
    if (opcode & STORE) cpu.push(cpu.er[(opcode + i) & 7]);
    else cpu.er[(opcode - i) & 7] = cpu.pop();
  }
  cpu.idle(1);
}

/** EEPMOV copies R4L or R4 bytes from ER5 to ER6. */
export function moveBlock(cpu: Cpu, opcode: number): void {
  cpu.require((opcode & 15) === (opcode & 0x80 ? 4 : 12) && cpu.fetch() === 0x598f);
  const { er } = cpu;
  const countMask = opcode === 0x7b5c ? 0xff : 0xffff;
  cpu.load(BYTE, er[5]);
  cpu.load(BYTE, er[6]);
  for (; er[4] & countMask; er[4]--) cpu.store(BYTE, er[6]++, cpu.load(BYTE, er[5]++));
}
