/** Instructions that change the flow of control. */
import { type Cpu, LONG } from "./cpu.ts";

export const RTE = 0x5670;

const FIRST_TRAP_VECTOR = 8;

/** For each condition, a bit for each value of NZVC at which the branch is taken. */
const TAKEN = Uint16Array.from({ length: 16 }, (_, condition) => {
  let taken = 0;
  for (let flags = 0; flags < 16; flags++) {
    const [n, z, v, c] = [8, 4, 2, 1].map((bit) => (flags & bit) !== 0);
    // BRN, BLS, BCS, BEQ, BVS, BMI, BLT, BLE. Each follows its opposite.
    const isMet = [false, c || z, c, z, v, n, n !== v, z || n !== v][condition >> 1];
    if (isMet === (condition % 2 === 1)) taken |= 1 << flags;
  }
  return taken;
});

function holds(cpu: Cpu, condition: number): boolean {
  return ((TAKEN[condition & 15] >> cpu.nzvc) & 1) === 1;
}

export function branchNear(cpu: Cpu, opcode: number): void {
  cpu.dropPrefetch();
  if (holds(cpu, opcode >> 8)) cpu.jump(cpu.pc + ((opcode << 24) >> 24));
}

export function branchFar(cpu: Cpu, opcode: number): void {
  cpu.require((opcode & 15) === 0);
  const displacement = cpu.fetchSigned();
  cpu.idle(1);
  if (holds(cpu, opcode >> 4)) cpu.jump(cpu.pc + displacement);
}

/** Where JMP, JSR or BSR leads. */
function targetOf(cpu: Cpu, opcode: number): number {
  const form = opcode >> 8;
  if (form === 0x5a || form === 0x5e || form === 0x5c) {
    // @aa:24, or d:16
    const word = cpu.fetchSigned();
    cpu.idle(1);
    return form === 0x5c ? cpu.pc + word : (opcode << 16) | (word & 0xffff);
  }
  cpu.dropPrefetch();
  if (form === 0x55) return cpu.pc + ((opcode << 24) >> 24);
  if (form === 0x59 || form === 0x5d) return cpu.er[(opcode >> 4) & 7];
  // @@aa:8
  if (form === 0x5b) cpu.idle(1);
  return cpu.load(LONG, opcode & 0xff);
}

export function jump(cpu: Cpu, opcode: number): void {
  cpu.jump(targetOf(cpu, opcode));
}

export function call(cpu: Cpu, opcode: number): void {
  const target = targetOf(cpu, opcode);
  cpu.push(cpu.pc);
  cpu.jump(target);
}

export function returnFromSubroutine(cpu: Cpu, opcode: number): void {
  cpu.require(opcode === 0x5470);
  cpu.dropPrefetch();
  cpu.idle(1);
  cpu.jump(cpu.pop());
}

export function returnFromException(cpu: Cpu, opcode: number): void {
  cpu.require(opcode === RTE);
  cpu.returnFromException();
}

export function trap(cpu: Cpu, opcode: number): void {
  cpu.require((opcode & 15) === 0);
  cpu.takeException(FIRST_TRAP_VECTOR + ((opcode >> 4) & 3));
}
