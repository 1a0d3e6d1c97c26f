import type { C64CharScreen } from "../screen.ts";
import { namesOf, UNPAIRED } from "./art.ts";
import { type ColorSet, has, lowestOf, membersOf, setOf, sizeOf } from "./color-set.ts";
import { type Glyph, LOW_BITS, type Shape, SOLID } from "./shapes.ts";

/** Colour RAM's bit that makes a cell multicolour, and so the first colour that such a screen's cells cannot own. */
export const MULTICOLOR_BIT = 8;

/** The colours of $D021 and onwards. */
export type Shared = readonly number[];

/** One way to show a shape. */
export interface Drawing {
  glyph: Glyph;
  /** Undefined if no pixel has the cell's own colour. */
  color: number | undefined;
  multicolor: boolean;
  /** Which background, in extended colour. */
  background: number;
}

/** What tells the three text modes apart. */
export interface TextRules {
  /** How many shared colours there are. */
  registers: number;
  mostChars: number;
  /** The colours that a cell can have as its own. */
  ownColors: ColorSet;
  fits(set: ColorSet, paired: boolean, shared: ColorSet, background: number): boolean;
  /** Why a cell does not fit. */
  problem(set: ColorSet, paired: boolean, shared: Shared): string;
  /** The plain ways to draw a shape that fits, the best first. */
  drawings(shape: Shape, shared: Shared): Drawing[];
  /** The forms that a cell can take, for trying another shape's glyph in it. */
  forms: readonly Pick<Drawing, "multicolor" | "background">[];
}

const HIRES = { multicolor: false, background: 0 };
const MULTICOLOR = { multicolor: true, background: 0 };

const onlyOf = (set: ColorSet): number | undefined => (set ? lowestOf(set) : undefined);

function overBackground({ set, planes }: Shape, shared: Shared, background: number): Drawing {
  const color = onlyOf(set & ~(1 << shared[background]));
  return { glyph: color === undefined ? 0n : planes[color], color, multicolor: false, background };
}

const hires: TextRules = {
  registers: 1,
  mostChars: 256,
  ownColors: 0xffff,
  fits: (set, _, shared) => sizeOf(set & ~shared) <= 1,
  problem: (set, _, shared) =>
    sizeOf(set) > 2
      ? `${sizeOf(set)} colours, where a hires cell has 2`
      : `2 colours, and neither is ${shared.length > 1 ? "a" : "the"} background (${namesOf([...new Set(shared)])})`,
  drawings: (shape, shared) => [overBackground(shape, shared, 0)],
  forms: [HIRES],
};

const extended: TextRules = {
  ...hires,
  registers: 4,
  mostChars: 64,
  fits: (set, _, shared) => sizeOf(set) <= 2 && sizeOf(set & ~shared) <= 1,
  drawings(shape, shared) {
    const present = [0, 1, 2, 3].filter((i) => has(shape.set, shared[i]) && shared.indexOf(shared[i]) === i);
    const ways = present.map((background) => overBackground(shape, shared, background));
    if (sizeOf(shape.set) === 1) ways.push({ glyph: SOLID, color: lowestOf(shape.set), ...HIRES });
    return ways;
  },
  forms: [0, 1, 2, 3].map((background) => ({ multicolor: false, background })),
};

const multicolor: TextRules = {
  registers: 3,
  mostChars: 256,
  ownColors: 0x00ff,
  fits(set, paired, shared, background) {
    const own = set & ~(paired ? shared : 1 << background);
    return own < 1 << MULTICOLOR_BIT && sizeOf(own) <= 1;
  },
  problem(set, paired, shared) {
    if (!paired && sizeOf(set & ~(1 << shared[0])) > 1) {
      return `${UNPAIRED}, and a hires cell has only the background (${namesOf([shared[0]])}) and one colour`;
    }
    const own = membersOf(set & ~setOf(paired ? shared : [shared[0]]));
    if (own.length > 1) return `${own.length} colours besides the shared ones (${namesOf(shared)}), where a cell has 1`;
    return `the cell's own colour is ${namesOf(own)}, but must be one of the first eight`;
  },
  drawings(shape, shared) {
    if (!shape.paired) return [overBackground(shape, shared, 0)];
    const color = onlyOf(shape.set & ~setOf(shared));
    const plane = (value: number): Glyph =>
      shared.indexOf(shared[value]) === value ? shape.planes[shared[value]] : 0n;
    const glyph = (plane(1) & LOW_BITS) | (plane(2) & ~LOW_BITS) | (color === undefined ? 0n : shape.planes[color]);
    return [{ glyph, color, ...MULTICOLOR }];
  },
  forms: [MULTICOLOR, HIRES],
};

export const TEXT_RULES: Readonly<Record<C64CharScreen["mode"], TextRules>> = {
  "c64-chars": hires,
  "c64-chars-multicolor": multicolor,
  "c64-chars-ecm": extended,
};

/** Draws a shape with a glyph made for another, which can work when the cell's own colour repeats a shared one. */
export function borrow(glyph: Glyph, { set, planes }: Shape, shared: Shared, rules: TextRules): Drawing | undefined {
  const within = (pixels: Glyph, color: number): boolean => (pixels & planes[color]) === pixels;
  for (const form of rules.forms) {
    const [behind, first, second, own] = form.multicolor ? splitPairs(glyph) : [glyph ^ SOLID, 0n, 0n, glyph];
    if (!within(behind, shared[form.background])) continue;
    if (form.multicolor && !(within(first, shared[1]) && within(second, shared[2]))) continue;
    const color = membersOf(set & rules.ownColors).find((candidate) => within(own, candidate));
    if (color !== undefined || own === 0n) return { glyph, color, ...form };
  }
  return undefined;
}

/** Where each of the four multicolour pixel values is. */
function splitPairs(glyph: Glyph): Glyph[] {
  const low = (glyph & LOW_BITS) * 3n;
  const high = ((glyph >> 1n) & LOW_BITS) * 3n;
  return [(low | high) ^ SOLID, low & ~high, high & ~low, low & high];
}
