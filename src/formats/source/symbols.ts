import type { Section } from "../../binary/writer.ts";

/** What a format wrote: see `ByteWriter`. */
export interface SourceData {
  sections: readonly Section[];
  constants: ReadonlyMap<string, number>;
}

export interface Block {
  label: string;
  offset: number;
  bytes: Uint8Array;
}

/** Data under names that every syntax accepts. No text of the user's reaches the output by any other way. */
export interface Listing {
  /** What every symbol begins with, in lower case. */
  prefix: string;
  /** The label of the first byte. */
  start: string;
  size: number;
  blocks: Block[];
  constants: [name: string, value: number][];
}

/** ca65 and cc65 tell names apart by their first 64 characters or so, and the suffixes need room. */
const LONGEST_PREFIX = 40;

/** Lower-case ASCII words joined by underscores. Letters of other scripts are spelt by number, to stay distinct. */
function words(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/([a-z])([A-Z])/g, "$1_$2")
    .toLowerCase()
    .replace(/(?![a-z\d])[\p{L}\p{N}]/gu, (letter) => `u${letter.codePointAt(0)?.toString(16)}`)
    .replace(/[^a-z\d]+/g, "_")
    .replace(/^_|_$/g, "");
}

function prefixFor(name: string): string {
  const prefix = words(name).replace(/^(?=\d)/, "asset_") || "asset";
  if (prefix.length <= LONGEST_PREFIX) return prefix;
  const hash = [...prefix].reduce((sum, letter) => (Math.imul(sum, 31) + letter.charCodeAt(0)) >>> 0, 0);
  return `${prefix.slice(0, LONGEST_PREFIX - 8)}${hash.toString(16).padStart(8, "0")}`;
}

/** Every symbol is the prefix and a suffix, so none can be a keyword, a register or a mnemonic. */
export function listingOf({ sections, constants }: SourceData, name: string): Listing {
  const prefix = prefixFor(name);
  const taken = new Set<string>();
  const claim = (wanted: string): string => {
    let symbol = wanted;
    for (let copy = 2; taken.has(symbol); copy++) symbol = `${wanted}_${copy}`;
    taken.add(symbol);
    return symbol;
  };
  const start = claim(`${prefix}_data`);
  const blocks: Block[] = [];
  let size = 0;
  for (const section of sections) {
    const wanted = `${prefix}_${words(section.name) || "part"}`;
    // A lone section called "data" is the whole, and needs no second name.
    const label = wanted === start && sections.length === 1 ? start : claim(wanted);
    blocks.push({ label, offset: size, bytes: section.bytes });
    size += section.bytes.length;
  }
  const values: [string, number][] = [
    [`${prefix}_size`, size],
    ...blocks.flatMap(({ label, bytes }): [string, number][] =>
      label === start ? [] : [[`${label}_size`, bytes.length]],
    ),
    ...[...constants].map(([key, value]): [string, number] => [`${prefix}_${words(key) || "value"}`, value]),
  ];
  // A format may state a size that its sections have given already.
  const distinct = new Map(values.map(([key, value]) => [`${key} ${value}`, { key, value }]));
  const named = [...distinct.values()].map(({ key, value }): [string, number] => [claim(key.toUpperCase()), value]);
  return { prefix, start, size, blocks, constants: named };
}

const BYTES_A_LINE = 16;

/** Lines of comma-separated bytes, in hexadecimal after `radix`. */
export function byteLines(bytes: Uint8Array, radix: string): string[] {
  const spelt = Array.from({ length: 256 }, (_, byte) => radix + byte.toString(16).padStart(2, "0"));
  return Array.from({ length: Math.ceil(bytes.length / BYTES_A_LINE) }, (_, line) =>
    Array.from(bytes.subarray(line * BYTES_A_LINE, (line + 1) * BYTES_A_LINE), (byte) => spelt[byte]).join(","),
  );
}

export const NOTICE = "Made by retroshot. Edit the art, not this file.";

/** Joins groups of lines with a blank line between. */
export function paragraphs(...groups: (readonly string[])[]): string {
  const filled = groups.filter((lines) => lines.length > 0);
  return `${filled.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
