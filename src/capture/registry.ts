import { amigaPrograms } from "./amiga/index.ts";
import { c64Programs } from "./c64/index.ts";
import { cybikoPrograms } from "./cybiko/index.ts";
import type { ProgramFormat } from "./program.ts";

export const programFormats: readonly ProgramFormat[] = [...cybikoPrograms, ...c64Programs, ...amigaPrograms];
