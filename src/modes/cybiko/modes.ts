import type { Mode } from "../mode.ts";

export const cybikoModes: readonly Mode[] = [];
