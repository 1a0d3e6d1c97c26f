import { usage } from "../core/errors.ts";
import { parseNumber } from "../core/options.ts";
import { hex } from "../core/text.ts";

/** An address, or a label's name. */
export type Location = number | string;

/** What to run until. With several, the first that is met stops the run. */
export interface Condition {
  /** The processor is about to execute the instruction here. */
  address?: Location;
  label?: string;
  /** A byte has a value. */
  memory?: { address: Location; value: number };
  /** The screen has not changed for this many frames; 50 if `true`. A screen of one colour must last five times that. */
  still?: boolean | number;
  /** The program ends itself: on the C64, by writing its status to $D7FF. */
  exit?: boolean;
}

/** Reads `still`, `still:20`, `exit`, `$0810`, `title`, `$d020=1` or `lives=0`. */
export function parseCondition(source: string): Condition {
  const text = source.trim();
  const still = /^still(?:[:\s]\s*([1-9]\d*))?$/i.exec(text);
  if (still) return { still: still[1] ? Number(still[1]) : true };
  if (text.toLowerCase() === "exit") return { exit: true };
  const [, where, value] = /^([^\s=]+)(?:\s*==?\s*(\S+))?$/.exec(text) ?? [];
  if (where && value === undefined) return { address: parseLocation(where) };
  const byte = parseNumber(value ?? "");
  if (Number.isInteger(byte) && byte >= 0 && byte <= 255)
    return { memory: { address: parseLocation(where), value: byte } };
  throw usage(`"${source}" is not a condition`, { remedy: "give still, exit, an address or label, or ADDRESS=BYTE" });
}

export function parseLocation(text: string): Location {
  const address = parseNumber(text);
  return Number.isNaN(address) ? text : address;
}

export function describeCondition({ address, label, memory, still, exit }: Condition): string {
  const named = (place: Location): string => (typeof place === "number" ? hex(place) : place);
  const parts = [
    address !== undefined && `reach ${named(address)}`,
    label !== undefined && `reach ${label}`,
    memory && `put ${memory.value} in ${named(memory.address)}`,
    still && "show a still screen",
    exit && "exit",
  ];
  return parts.filter(Boolean).join(" or ");
}
