import type { ProgramFormat } from "../program.ts";

export const cybikoPrograms: readonly ProgramFormat[] = [];
