import { badInput } from "../core/errors.ts";
import { parseNumber } from "../core/options.ts";
import { decodeText } from "../core/text.ts";

export type Labels = ReadonlyMap<string, number>;

/** `al C:0810 .start`, as VICE, ld65 -Ln, ACME --vicelabels and KickAssembler -vicesymbols write it. */
const VICE = /^(?:al|add_label)\s+(?:\w+:)?\$?([\da-f]+)\s+\.?([^\s,]+),?$/i;
/** `00480008 T _main`, from nm. */
const NM = /^([\da-f]{4,16})\s+[a-z]\s+(\S+)$/i;
/** `start = $0810`, in an assembler's symbol list. */
const ASSIGNMENT = /^(?:\.label\s+|!addr\s+)?\.?([\w.@$]+):?\s*(?::?=|\sequ\s)\s*([^\s,{]+)\s*[,{]?$/i;
/** Monitor commands that assemblers put among the labels, and nm's undefined symbols. */
const IGNORED = /^(?:(?:break|bk|watch|trace|cl|clear_labels|[uw])\b.*|\.namespace.*|[{}])$/i;

export function parseLabels(source: Uint8Array | string, file?: string): Labels {
  const labels = new Map<string, number>();
  const text = typeof source === "string" ? source : decodeText(source);
  for (const [i, raw] of text.split(/\r\n?|\n/).entries()) {
    const line = raw.replace(/(;|#|\/\/).*/, "").trim();
    const listed = VICE.exec(line) ?? NM.exec(line);
    const assigned = ASSIGNMENT.exec(line);
    if (listed) labels.set(listed[2], Number.parseInt(listed[1], 16));
    else if (assigned && Number.isInteger(parseNumber(assigned[2]))) labels.set(assigned[1], parseNumber(assigned[2]));
    else if (line && !assigned && !IGNORED.test(line)) {
      throw badInput(`${JSON.stringify(line.slice(0, 40))} is not a label`, {
        file,
        place: `line ${i + 1}`,
        remedy: 'write labels as VICE does ("al C:0810 .start") or as "start = $0810"',
      });
    }
  }
  return labels;
}

/** Finds a label as written, then with the underscore that C compilers add, then in any case. */
export function findLabel(labels: Labels, name: string): number | undefined {
  const plain = name.replace(/^\./, "");
  const exact = labels.get(name) ?? labels.get(plain) ?? labels.get(`_${plain}`);
  const loose = [plain.toLowerCase(), `_${plain.toLowerCase()}`];
  return exact ?? [...labels].find(([label]) => loose.includes(label.toLowerCase()))?.[1];
}
