import type { Operation, Size } from "./cpu.ts";
import type { Modes } from "./operands.ts";

/** The parts of an opcode that most instructions share. */
export interface Fields {
  opcode: number;
  /** From the pattern's `ss`. */
  size: Size;
  /** Bits 0-5. */
  ea: number;
  /** Bits 9-11. */
  x: number;
  /** Bits 0-2. */
  y: number;
}

/** Gives what an opcode does, if it is this instruction. */
export type Instruction = (opcode: number) => Operation | undefined;

/**
 * `pattern` is the opcode's 16 bits, as in Motorola's manual: 0 and 1 must match, `ss` is a size, and other letters are
 * free. `modes` are the effective addresses allowed in the low six bits.
 */
export function instruction(
  pattern: string,
  build: (fields: Fields) => Operation | undefined,
  modes?: Modes,
): Instruction {
  const bits = pattern.replaceAll(" ", "");
  const fixed = Number.parseInt(bits.replace(/[01]/g, "1").replace(/[a-z]/g, "0"), 2);
  const expected = Number.parseInt(bits.replace(/[a-z]/g, "0"), 2);
  const sized = bits.includes("ss");
  return (opcode) => {
    if ((opcode & fixed) !== expected) return undefined;
    const size = sized ? 1 << ((opcode >> 6) & 3) : 2;
    const ea = opcode & 63;
    if (size !== 1 && size !== 2 && size !== 4) return undefined;
    if (modes && (!modes(ea) || (size === 1 && ea >> 3 === 0b001))) return undefined;
    return build({ opcode, size, ea, x: (opcode >> 9) & 7, y: opcode & 7 });
  };
}
