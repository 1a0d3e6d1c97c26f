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
  return kinds
    .map((kind) => {
      const confidence = kind.sniff(bytes);
      const extensionAgrees = kind.extensions.includes(extension);
      return { kind, confidence, extensionAgrees, rank: RANKS[confidence][Number(extensionAgrees)] };
    })
    .filter(({ rank }) => rank > 0)
    .sort((a, b) => b.rank - a.rank);
}
