import type { Grid } from "./art.ts";
import { cheapest, combinations, setOf, tally } from "./color-set.ts";
import type { TextRequest } from "./text-request.ts";
import type { Shared, TextRules } from "./text-rules.ts";

export interface SharedSearch {
  /** All that every cell fits, the most natural first; or else the one that the fewest cells fail. */
  choices: Shared[];
  offenders: number;
}

const UNPAIRED_BIT = 1 << 16;

/** Tries every way to fill a text mode's shared registers from the art's colours, which come most used first. */
export function findShared(grid: Grid, colors: readonly number[], request: TextRequest): SharedSearch {
  const { rules } = request;
  const kinds = [...tally(grid.sets.map((set, cell) => (grid.unpaired[cell] ? set | UNPAIRED_BIT : set)))];
  let fewest = Number.POSITIVE_INFINITY;
  const tried = sharedChoices(colors, request).map((shared) => {
    const set = setOf(shared);
    let offenders = 0;
    for (let i = 0; i < kinds.length && offenders <= fewest; i++) {
      const kind = kinds[i][0];
      if (!rules.fits(kind & ~UNPAIRED_BIT, kind < UNPAIRED_BIT, set, shared[0])) offenders += kinds[i][1];
    }
    fewest = Math.min(fewest, offenders);
    return { shared, offenders };
  });
  const best = fewest ? [cheapest(tried, ({ offenders }) => offenders)] : tried.filter(({ offenders }) => !offenders);
  return { choices: best.map(({ shared }) => shared), offenders: fewest };
}

export function cellFits(grid: Grid, cell: number, shared: Shared, rules: TextRules): boolean {
  return rules.fits(grid.sets[cell], !grid.unpaired[cell], setOf(shared), shared[0]);
}

function sharedChoices(colors: readonly number[], { mode, rules, pins }: TextRequest): Shared[] {
  const fixed = pins.bitPairs.slice(0, rules.registers);
  const free = colors.filter((color) => !pins.bitPairs.includes(color));
  const open = fixed.filter((pin) => pin === undefined).length;
  const spare = [0, 11, 12, 15, 1, 6, 14, 2].filter((color) => !free.includes(color) && !pins.bitPairs.includes(color));
  const pool = [...free, ...spare].slice(0, Math.max(open, free.length));
  const picks = mode === "c64-chars-ecm" ? combinations(pool, open) : arrangements(pool, open);
  return picks.map((picked) => {
    let next = 0;
    return fixed.map((pin) => pin ?? picked[next++]);
  });
}

function arrangements(items: readonly number[], size: number): number[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, i) => arrangements(items.toSpliced(i, 1), size - 1).map((rest) => [item, ...rest]));
}
