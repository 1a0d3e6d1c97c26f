/** Reads fields from the top bit down, fetching a unit of `unitBits` whenever it runs dry. */
export function bitFields(unitBits: 8 | 16, fetchUnit: () => number): (count: number) => number {
  let [buffer, held] = [0, 0];
  return (count) => {
    for (; held < count; held += unitBits) buffer = (buffer << unitBits) | fetchUnit();
    held -= count;
    return (buffer >>> held) & ((1 << count) - 1);
  };
}
