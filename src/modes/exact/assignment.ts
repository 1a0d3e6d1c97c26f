/**
 * Gives each row a column of its own at the least total cost (the Hungarian method, by shortest augmenting paths).
 * There must be at least as many columns as rows.
 */
export function assign(costs: readonly (readonly number[])[]): number[] {
  const favorites = costs.map((row) => row.indexOf(Math.min(...row)));
  if (new Set(favorites).size === costs.length) return favorites;
  const columns = costs[0].length;
  const start = columns;
  const rowOf = new Int32Array(columns + 1).fill(-1);
  const rowPrices = new Float64Array(costs.length);
  const columnPrices = new Float64Array(columns + 1);
  for (let newRow = 0; newRow < costs.length; newRow++) {
    const slack = new Float64Array(columns).fill(Number.POSITIVE_INFINITY);
    const cameFrom = new Int32Array(columns);
    const reached = new Uint8Array(columns + 1);
    let column = start;
    rowOf[start] = newRow;
    while (rowOf[column] >= 0) {
      reached[column] = 1;
      const row = rowOf[column];
      let nearest = -1;
      for (let next = 0; next < columns; next++) {
        if (reached[next]) continue;
        const reduced = costs[row][next] - rowPrices[row] - columnPrices[next];
        if (reduced < slack[next]) {
          slack[next] = reduced;
          cameFrom[next] = column;
        }
        if (nearest < 0 || slack[next] < slack[nearest]) nearest = next;
      }
      const step = slack[nearest];
      for (let each = 0; each <= columns; each++) {
        if (reached[each]) {
          rowPrices[rowOf[each]] += step;
          columnPrices[each] -= step;
        } else slack[each] -= step;
      }
      column = nearest;
    }
    for (; column !== start; column = cameFrom[column]) rowOf[column] = rowOf[cameFrom[column]];
  }
  return costs.map((_, row) => rowOf.indexOf(row));
}
