import type { Confidence } from "./confidence.ts";
import { extensionOf } from "./text.ts";

interface Sniffing {
  extensions: readonly string[];
  sniff(bytes: Uint8Array): Confidence;
}

export interface Match<Kind> {
  kind: Kind;
  confidence: Confidence;
  extensionAgrees: boolean;
  rank: number;
}

/** Content decides and the extension breaks ties: [without the extension, with it]. */
const RANKS: Record<Confidence, [number, number]> = {
  certain: [6, 7],
  likely: [4, 5],
  possible: [1, 3],
  "by-name": [0, 2],
  no: [0, 0],
};

/** Every reading of a file, the most probable first. */
export function rankMatches<Kind extends Sniffing>(
  kinds: readonly Kind[],
  bytes: Uint8Array,
  name?: string,
): Match<Kind>[] {
  const extension = extensionOf(name);
  const matches = (extensionAgrees: boolean): Match<Kind>[] =>
    kinds
      .filter(({ extensions }) => extensions.includes(extension) === extensionAgrees)
      .map((kind) => {
        const confidence = kind.sniff(bytes);
        return { kind, confidence, extensionAgrees, rank: RANKS[confidence][Number(extensionAgrees)] };
      });
  const named = matches(true);
  // Nothing can outrank these, and some sniffs have to unpack the whole file.
  const all = named.some(({ confidence }) => confidence === "certain") ? named : [...named, ...matches(false)];
  return all.filter(({ rank }) => rank > 0).sort((a, b) => b.rank - a.rank);
}
