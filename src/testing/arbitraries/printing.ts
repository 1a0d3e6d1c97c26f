import fc from "fast-check";

/** Has fast-check print a counterexample with its runs folded: `bitmap: [254, 0 x 7999]`. */
export function printedBriefly<Value extends object>(arbitrary: fc.Arbitrary<Value>): fc.Arbitrary<Value> {
  return arbitrary.map((value) =>
    Object.defineProperty(value, fc.toStringMethod, { value: () => print(value), configurable: true }),
  );
}

function print(value: unknown): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return `[${folded(Array.from(value as unknown[], print))}]`;
  const entries = Object.entries(value).filter(([, field]) => field !== undefined);
  return `{ ${entries.map(([name, field]) => `${name}: ${print(field)}`).join(", ")} }`;
}

function folded(items: readonly string[]): string {
  const runs: string[] = [];
  for (let start = 0, end = 0; start < items.length; start = end) {
    while (items[end] === items[start]) end++;
    runs.push(...(end - start > 2 ? [`${items[start]} x ${end - start}`] : items.slice(start, end)));
  }
  return runs.join(", ");
}
