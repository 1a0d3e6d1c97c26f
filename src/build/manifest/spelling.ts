const squeeze = (word: string): string =>
  word
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "")
    .replace("colour", "color");

/** "did you mean ...?" if one of the known words is close, or else `otherwise`. */
export function suggest(word: string, known: readonly string[], otherwise: string): string {
  const given = squeeze(word);
  let best: string | undefined;
  let fewest = Math.min(3, Math.ceil(given.length / 3)) + 1;
  for (const candidate of known) {
    const wanted = squeeze(candidate);
    const edits = Math.abs(wanted.length - given.length) < fewest ? countEdits(given, wanted) : fewest;
    if (edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best === undefined ? otherwise : `did you mean "${best}"?`;
}

/** Insertions, deletions, replacements and swaps of neighbours. */
function countEdits(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
