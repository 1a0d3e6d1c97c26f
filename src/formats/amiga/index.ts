import type { Wrapper } from "../container.ts";
import type { Format } from "../format.ts";

export const amigaFormats: readonly Format[] = [];

export const amigaWrappers: readonly Wrapper[] = [];
