import type { Format } from "../format.ts";
import { painterFormats } from "./painters.ts";

export const c64Formats: readonly Format[] = [...painterFormats];
