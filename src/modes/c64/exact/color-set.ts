/** Colour numbers as the bits of an integer. */
export type ColorSet = number;

export const ALL_COLORS: ColorSet = 0xffff;

export function setOf(colors: Iterable<number | undefined>): ColorSet {
  let set = 0;
  for (const color of colors) if (color !== undefined) set |= 1 << color;
  return set;
}

export function has(set: ColorSet, color: number): boolean {
  return ((set >> color) & 1) === 1;
}

export function sizeOf(set: ColorSet): number {
  let size = 0;
  for (let rest = set; rest; rest &= rest - 1) size++;
  return size;
}

export function lowestOf(set: ColorSet): number {
  return 31 - Math.clz32(set & -set);
}

export function membersOf(set: ColorSet): number[] {
  const members = [];
  for (let rest = set; rest; rest &= rest - 1) members.push(lowestOf(rest));
  return members;
}

/** How often each set occurs. Searches run over these, which are far fewer than the cells. */
export function tally(sets: ArrayLike<ColorSet>): Map<ColorSet, number> {
  const times = new Map<ColorSet, number>();
  for (let i = 0; i < sets.length; i++) times.set(sets[i], (times.get(sets[i]) ?? 0) + 1);
  return times;
}

/** Every way to take `size` of the items, those with the earliest first. */
export function combinations<Item>(items: readonly Item[], size: number): Item[][] {
  if (size <= 0) return [[]];
  return items.flatMap((item, i) => combinations(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));
}

/** The first of the items with the least cost. */
export function cheapest<Item>(items: readonly Item[], costOf: (item: Item) => number): Item {
  let [best, least] = [items[0], Number.POSITIVE_INFINITY];
  for (const item of items) {
    const cost = costOf(item);
    if (cost < least) [best, least] = [item, cost];
    if (least === 0) break;
  }
  return best;
}
