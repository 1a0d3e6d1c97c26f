import type { ProgramFormat } from "../program.ts";

export const amigaPrograms: readonly ProgramFormat[] = [];
