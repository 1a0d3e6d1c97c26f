import type { Size } from "../../../picture/picture.ts";

export const STANDARD_LORES: Size = { width: 320, height: 256 };
/** With overscan. */
export const LARGEST_LORES: Size = { width: 352, height: 280 };
/** Hires and interlaced too. */
export const LARGEST: Size = { width: 704, height: 560 };
