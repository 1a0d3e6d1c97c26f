import type { Job } from "../core/task.ts";
import { HAM_SEARCH } from "./amiga/approximate/ham.ts";
import { PALETTE_SEARCH } from "./amiga/approximate/indexed.ts";
import { MULTICOLOR_SEARCH } from "./c64/approximate/bitmap.ts";
import { FLI_SEARCH } from "./c64/approximate/fli.ts";

/** Every job that a mode may hand to `task.runJobs`. A worker finds them here by name. */
export const JOBS: readonly Job<never, unknown>[] = [MULTICOLOR_SEARCH, FLI_SEARCH, PALETTE_SEARCH, HAM_SEARCH];
