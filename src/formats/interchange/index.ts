import type { Format } from "../format.ts";
import { png } from "./png/index.ts";

export const interchangeFormats: readonly Format[] = [png];
