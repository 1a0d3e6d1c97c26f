import { clock } from "./bus";
import { pc } from "./registers";

export { idle, pauseAt, read8, read16, write8, write16 } from "./bus";
export { ccr, exr, maskLevel, setCcr, shielded, sleeping, takeInterrupt, usePriorities } from "./control";
export { run } from "./execute";
export { instructionStart, jumpTo } from "./registers";

// The host asks for these often, and a call is quicker than reading an exported variable.
export function getClock(): i32 {
  return clock;
}

export function getPc(): i32 {
  return pc;
}
