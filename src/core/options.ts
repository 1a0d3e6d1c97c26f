import { usage } from "./errors.ts";
import { hex } from "./text.ts";

interface Described<Value> {
  description: string;
  /** Without one, the option is undefined unless set. */
  default?: Value;
}

/** An option that a format or mode declares. Help, validation and the studio's controls are made from it. */
export type OptionSpec =
  | ({ type: "integer" | "number"; min: number; max: number } & Described<number>)
  | ({ type: "boolean" } & Described<boolean>)
  | ({ type: "choice"; choices: readonly string[] } & Described<string>)
  | ({ type: "text" } & Described<string>)
  | ({ type: "address" } & Described<number | "none">);

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;
export type OptionValue = string | number | boolean;
/** Values as users give them: `--set level=9` arrives as text, a manifest's as JSON. */
export type OptionValues = Readonly<Record<string, OptionValue | undefined>>;

type ValueOf<Spec> = Spec extends { type: "integer" | "number" }
  ? number
  : Spec extends { type: "boolean" }
    ? boolean
    : Spec extends { type: "choice"; choices: readonly (infer Choice)[] }
      ? Choice
      : Spec extends { type: "address" }
        ? number | "none"
        : string;

/** The checked values of some declared options. */
export type Resolved<Specs extends OptionSpecs> = {
  readonly [Name in keyof Specs]: Specs[Name] extends { default: unknown }
    ? ValueOf<Specs[Name]>
    : ValueOf<Specs[Name]> | undefined;
};

/** Checks the values that `specs` declares and fills in defaults. Other names are left to whoever declares them. */
export function resolveOptions<Specs extends OptionSpecs>(specs: Specs, values: OptionValues = {}): Resolved<Specs> {
  const entries = Object.entries(specs).map(([name, spec]) => {
    const value = values[name];
    return [name, value === undefined ? spec.default : parseOption(name, spec, value)];
  });
  return Object.fromEntries(entries) as Resolved<Specs>;
}

export function parseOption(name: string, spec: OptionSpec, given: OptionValue): OptionValue {
  const value = readValue(spec, given);
  if (value === undefined) throw usage(`${name} cannot be "${given}"`, { remedy: `give ${describeValues(spec)}` });
  return value;
}

const BOOLEANS = new Map(
  Object.entries({ true: true, yes: true, on: true, 1: true, false: false, no: false, off: false, 0: false }),
);

function readValue(spec: OptionSpec, given: OptionValue): OptionValue | undefined {
  const word = String(given).trim().toLowerCase();
  switch (spec.type) {
    case "text":
      return String(given);
    case "boolean":
      return BOOLEANS.get(word);
    case "choice":
      return spec.choices.find((choice) => choice.toLowerCase() === word);
    case "address":
      return word === "none" ? word : readValue({ ...spec, type: "integer", min: 0, max: 0xffff, default: 0 }, given);
    default: {
      const value = parseNumber(word);
      const fits = value >= spec.min && value <= spec.max && (spec.type === "number" || Number.isInteger(value));
      return fits ? value : undefined;
    }
  }
}

/** Reads decimal, `$hex` or `0xhex`. Anything else is NaN. */
export function parseNumber(text: string): number {
  const hex = /^(?:\$|0x)([\da-f]+)$/i.exec(text);
  if (hex) return Number.parseInt(hex[1], 16);
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
}

/** The values that an option takes, in words. */
export function describeValues(spec: OptionSpec): string {
  switch (spec.type) {
    case "text":
      return "text";
    case "boolean":
      return "true or false";
    case "choice":
      return `one of ${spec.choices.join(", ")}`;
    case "address":
      return "an address from $0000 to $FFFF, or none";
    default:
      return `a ${spec.type === "integer" ? "whole " : ""}number from ${spec.min} to ${spec.max}`;
  }
}

export function describeDefault({ type, default: usual }: OptionSpec): string | undefined {
  return type === "address" && typeof usual === "number" ? hex(usual) : usual?.toString();
}
