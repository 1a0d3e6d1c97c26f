// One description of a JSON value both checks it and gives its JSON Schema, so that the two cannot drift apart.
import type { Node, NodeType } from "jsonc-parser";
import { RetroshotError } from "../../core/errors.ts";
import { describeValues, type OptionSpec, type OptionValue, parseOption } from "../../core/options.ts";
import { type JsonFile, propertiesOf } from "./json.ts";
import { suggest } from "./spelling.ts";

export type Schema = Record<string, unknown>;

export interface Shape<Value> {
  takes: readonly NodeType[];
  /** What to give, in words. */
  expected: string;
  /** Gets a node of a type that it takes. */
  parse(node: Node, file: JsonFile): Value;
  /** May add to the schema's shared `definitions`. */
  schema(definitions: Schema): Schema;
}

export type ValueOf<Given> = Given extends Shape<infer Value> ? Value : never;
type Shapes = Readonly<Record<string, Shape<unknown>>>;
type Fields<Keys extends Shapes, Required extends keyof Keys> = { [Key in keyof Keys]?: ValueOf<Keys[Key]> } & {
  [Key in Required]: ValueOf<Keys[Key]>;
};

const TYPE_NAMES: Partial<Record<NodeType, string>> = { object: "an object", array: "a list" };

export function read<Value>(shape: Shape<Value>, node: Node, file: JsonFile): Value {
  if (!shape.takes.includes(node.type)) {
    const given = TYPE_NAMES[node.type] ?? JSON.stringify(node.value);
    throw file.error(node, `this cannot be ${given}`, `give ${shape.expected}`);
  }
  try {
    return shape.parse(node, file);
  } catch (error) {
    throw error instanceof RetroshotError && !error.file ? file.error(node, error.problem, error.remedy) : error;
  }
}

/** Checks or converts further. An error of ours that `next` throws is given the value's place. */
export function refine<From, To>(shape: Shape<From>, next: (value: From, file: JsonFile, node: Node) => To): Shape<To> {
  return { ...shape, parse: (node, file) => next(shape.parse(node, file), file, node) };
}

export function annotate<Value>(shape: Shape<Value>, extra: Schema): Shape<Value> {
  return { ...shape, schema: (definitions) => ({ ...shape.schema(definitions), ...extra }) };
}

export function describe<Value>(description: string, shape: Shape<Value>): Shape<Value> {
  return annotate(shape, { description });
}

/** Stands once in the schema, however often it is used. */
export function define<Value>(name: string, shape: Shape<Value>): Shape<Value> {
  const schema = (definitions: Schema): Schema => {
    definitions[name] ??= shape.schema(definitions);
    return { $ref: `#/definitions/${name}` };
  };
  return { ...shape, schema };
}

export function scalar<Value extends OptionValue | null>(expected: string, ...takes: NodeType[]): Shape<Value> {
  const type = takes.length === 1 ? takes[0] : takes;
  return { takes, expected, parse: ({ value }) => value, schema: () => ({ type }) };
}

export const text: Shape<string> = scalar("text", "string");
export const anyValue: Shape<OptionValue> = scalar("text, a number, true or false", "string", "number", "boolean");

/** The value of a declared option, in any spelling that the command takes. */
export function option(name: string, spec: OptionSpec): Shape<OptionValue> {
  const parse = ({ value }: Node): OptionValue => {
    try {
      return parseOption(name, spec, value);
    } catch (error) {
      if (spec.type !== "choice" || !(error instanceof RetroshotError)) throw error;
      const remedy = suggest(String(value), spec.choices, `give ${describeValues(spec)}`);
      throw new RetroshotError(error.code, error.problem, { remedy });
    }
  };
  const takes: NodeType[] = spec.type === "boolean" ? ["boolean", "string"] : ["string", "number"];
  return { takes, expected: describeValues(spec), parse, schema: () => optionSchema(spec) };
}

function optionSchema(spec: OptionSpec): Schema {
  const usual = spec.default === undefined ? {} : { default: spec.default };
  if (spec.type === "choice") return { enum: spec.choices, ...usual };
  if ("min" in spec) return { type: spec.type, minimum: spec.min, maximum: spec.max, ...usual };
  return { type: spec.type === "boolean" ? "boolean" : ["string", "number"], ...usual };
}

/** The first of two that takes the value's type. */
export function either<A, B>(first: Shape<A>, second: Shape<B>, expected?: string): Shape<A | B> {
  return {
    takes: [...first.takes, ...second.takes],
    expected: expected ?? `${first.expected}, or ${second.expected}`,
    parse: (node, file) => (first.takes.includes(node.type) ? first : second).parse(node, file),
    schema: (definitions) => ({
      anyOf: [first, second].map((shape) => shape.schema(definitions)).flatMap((schema) => schema.anyOf ?? schema),
    }),
  };
}

export function orNull<Value>(shape: Shape<Value>): Shape<Value | null> {
  return either(shape, scalar<null>("null", "null"), shape.expected);
}

export function list<Item>(item: Shape<Item>): Shape<Item[]> {
  return {
    takes: ["array"],
    expected: "a list",
    parse: ({ children = [] }, file) => children.map((child) => read(item, child, file)),
    schema: (definitions) => ({ type: "array", items: item.schema(definitions) }),
  };
}

export function oneOrMore<Item>(item: Shape<Item>): Shape<Item[]> {
  const some = refine(annotate(list(item), { minItems: 1 }), (items, file, node) => {
    if (items.length === 0) throw file.error(node, "this list is empty", `give ${item.expected}`);
    return items;
  });
  const one = refine(item, (value) => [value]);
  return either(one, some);
}

function readProperties(node: Node, file: JsonFile, shapeOf: (name: string, key: Node) => Shape<unknown>): Schema {
  const values = new Map<string, unknown>();
  for (const { name, key, value } of propertiesOf(node)) {
    if (values.has(name)) throw file.error(key, "this key is given twice", "keep one");
    values.set(name, read(shapeOf(name, key), value, file));
  }
  return Object.fromEntries(values);
}

/** An object whose keys the user chooses. */
export function record<Value>(value: Shape<Value>): Shape<Record<string, Value>> {
  return {
    takes: ["object"],
    expected: "an object",
    parse: (node, file) => readProperties(node, file, () => value) as Record<string, Value>,
    schema: (definitions) => ({ type: "object", additionalProperties: value.schema(definitions) }),
  };
}

interface ObjectRules<Required> {
  required?: readonly Required[];
  /** What to do about an unknown key, where more can be said than its nearest spelling. */
  advise?(name: string): string | undefined;
}

export function object<Keys extends Shapes, Required extends keyof Keys & string = never>(
  keys: Keys,
  { required = [], advise }: ObjectRules<Required> = {},
): Shape<Fields<Keys, Required>> {
  const names = Object.keys(keys);
  return {
    takes: ["object"],
    expected: "an object",
    parse(node, file) {
      const values = readProperties(node, file, (name, key) => {
        if (Object.hasOwn(keys, name)) return keys[name];
        const listed = names.length > 12 ? "the manifest's schema lists the keys" : `use ${names.join(", ")}`;
        throw file.error(key, `there is no key "${name}" here`, advise?.(name) ?? suggest(name, names, listed));
      });
      const missing = required.find((name) => !Object.hasOwn(values, name));
      if (missing) throw file.error(node, `"${missing}" is missing`, `give ${keys[missing].expected}`);
      return values as Fields<Keys, Required>;
    },
    schema: (definitions) => ({
      type: "object",
      properties: Object.fromEntries(names.map((name) => [name, keys[name].schema(definitions)])),
      ...(required.length > 0 && { required }),
      additionalProperties: false,
    }),
  };
}
