import { hex, hex24 } from "../../hex.ts";
import { SP, VECTOR } from "../m68000/cpu.ts";
import { type Kernel, Refusal } from "./kernel.ts";

const ONLY_68000 = "the processor is a 68000 on every model, so build the program for that";
const BUG = "the program has no handler for it, and would crash a real Amiga too";

const NAMES: Readonly<Record<number, string>> = {
  [VECTOR.zeroDivide]: "a division by zero",
  [VECTOR.check]: "a failed CHK",
  [VECTOR.overflow]: "TRAPV",
  [VECTOR.privilege]: "a privileged instruction in user mode",
  [VECTOR.trace]: "a trace exception",
};

/** Describes, from its stack frame, an exception that the program left to the system. */
export function describeCrash({ cpu, memory }: Kernel, vector: number): Refusal {
  const frame = cpu.registers[SP];
  if (vector === VECTOR.addressError) {
    const [address, near] = [memory.u32(frame + 2), memory.u32(frame + 10)];
    return new Refusal(`the 68000 used the odd address ${hex24(address)} near ${hex24(near)}`, ONLY_68000);
  }
  const address = memory.u32(frame + 2);
  if (vector === VECTOR.illegal || vector === VECTOR.lineA || vector === VECTOR.lineF) {
    return new Refusal(
      `the 68000 met the illegal instruction ${hex(memory.u16(address), 4)} at ${hex24(address)}`,
      ONLY_68000,
    );
  }
  const name = NAMES[vector] ?? (vector >= VECTOR.trap ? `TRAP #${vector - VECTOR.trap}` : `exception ${vector}`);
  return new Refusal(`the 68000 stopped on ${name} near ${hex24(address)}`, BUG);
}
