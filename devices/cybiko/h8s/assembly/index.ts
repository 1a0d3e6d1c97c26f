export { clock, deadline, read8, read16, write8, write16 } from "./bus";
export { ccr, exr, maskLevel, setCcr, shielded, sleeping, takeInterrupt, usePriorities } from "./control";
export { run } from "./execute";
export { instructionStart, pc } from "./registers";
