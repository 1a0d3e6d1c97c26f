import type { Placement, Size } from "../../picture/picture.ts";

/** Packed rows of any size up to 255x255. Value 0 is white and the highest is black. */
export interface CybikoScreen extends Size, Placement {
  /** `cybiko-xpic` has 13 shades, which the LCD shows by alternating four frames. */
  mode: "cybiko-mono" | "cybiko" | "cybiko-xpic";
  /** Rows top first, each padded to a whole byte, the leftmost pixel in the top bits. */
  data: Uint8Array;
}

export const CYBIKO_DEPTHS: Readonly<Record<CybikoScreen["mode"], number>> = {
  "cybiko-mono": 1,
  cybiko: 2,
  "cybiko-xpic": 4,
};
