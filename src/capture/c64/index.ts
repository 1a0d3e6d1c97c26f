import type { ProgramFormat } from "../program.ts";

export const c64Programs: readonly ProgramFormat[] = [];
