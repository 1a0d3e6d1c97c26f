/** Instructions that change the flow of control. */
import { idle, read } from "./bus";
import { holds } from "./flags";
import { check } from "./host";
import { dropPrefetch, er, fetchSigned, jumpTo, pc, pop, push } from "./registers";
import { LONG } from "./shared";

export function branchNear(opcode: i32): void {
  dropPrefetch();
  if (holds(opcode >> 8)) jumpTo(pc + i32(i8(opcode)));
}

export function branchFar(opcode: i32): void {
  check((opcode & 15) === 0);
  const displacement = fetchSigned();
  idle(1);
  if (holds(opcode >> 4)) jumpTo(pc + displacement);
}

/** Where JMP, JSR or BSR leads. */
export function targetOf(opcode: i32): i32 {
  const form = opcode >> 8;
  if (form === 0x5a || form === 0x5e || form === 0x5c) {
    // @aa:24, or d:16
    const word = fetchSigned();
    idle(1);
    return form === 0x5c ? pc + word : (opcode << 16) | (word & 0xffff);
  }
  dropPrefetch();
  if (form === 0x55) return pc + i32(i8(opcode));
  if (form === 0x59 || form === 0x5d) return er(opcode >> 4);
  // @@aa:8
  if (form === 0x5b) idle(1);
  return read(LONG, opcode & 0xff);
}

export function call(opcode: i32): void {
  const target = targetOf(opcode);
  push(LONG, pc);
  jumpTo(target);
}

export function returnFromSubroutine(): void {
  dropPrefetch();
  idle(1);
  jumpTo(pop(LONG));
}
