import type { Mode } from "../mode.ts";

export const c64Modes: readonly Mode[] = [];
