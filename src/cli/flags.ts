import { type Command, Option } from "commander";
import { usage } from "../core/errors.ts";
import { DEFAULT_LIMITS, type Limits } from "../core/limits.ts";
import {
  describeDefault,
  describeValues,
  type OptionSpec,
  type OptionSpecs,
  type OptionValue,
  parseOption,
} from "../core/options.ts";
import type { TaskOptions } from "../core/task.ts";
import { kebabCase } from "../core/text.ts";
import { printNotice, showProgress } from "./terminal.ts";

/** The flags that every command which reads files has. */
export interface CommonFlags extends Partial<Limits> {
  json?: boolean;
  quiet?: boolean;
  set?: Record<string, OptionValue>;
}

const limit = (name: keyof Limits, what: string): OptionSpec => ({
  type: "integer",
  min: 1,
  max: Number.MAX_SAFE_INTEGER,
  description: `the most ${what} (${DEFAULT_LIMITS[name]})`,
});

const LIMIT_FLAGS: Record<keyof Limits, OptionSpec> = {
  maxPixels: limit("maxPixels", "pixels in a picture"),
  maxBytes: limit("maxBytes", "bytes that a file decodes to"),
  maxFrames: limit("maxFrames", "frames in a file"),
  maxNesting: limit("maxNesting", "levels of containers and packers"),
};

const PLACEHOLDERS: Readonly<Record<string, string>> = {
  ...{ from: "format", palette: "name|file", crop: "x,y,w,h", transparent: "colour", matte: "colour" },
  ...{ size: "WxH", slice: "WxH", subsample: "n", symbol: "name" },
};

const camelCase = (name: string): string => name.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());

/** Adds a flag for each of the named options, under a heading in the help. */
export function addFlags<Specs extends OptionSpecs>(
  command: Command,
  heading: string,
  specs: Specs,
  names = Object.keys(specs) as (keyof Specs & string)[],
): Command {
  for (const name of names) command.addOption(flagFor(name, specs[name]).helpGroup(`${heading}:`));
  return command;
}

function flagFor(name: string, spec: OptionSpec): Option {
  const flag = `--${kebabCase(name)}`;
  if (spec.type === "boolean") return new Option(flag, spec.description);
  const placeholder = spec.type === "text" ? (PLACEHOLDERS[name] ?? name) : spec.type === "choice" ? "name" : "n";
  const values =
    spec.type === "choice"
      ? `: ${spec.choices.join(", ")}`
      : spec.type === "number"
        ? `: ${spec.min} to ${spec.max}`
        : "";
  const usual = spec.default === undefined ? "" : ` (${spec.default})`;
  return new Option(`${flag} <${placeholder}>`, spec.description + values + usual).argParser((text) =>
    parseOption(flag, spec, text),
  );
}

export function describeOption(name: string, spec: OptionSpec): string[] {
  const usual = describeDefault(spec);
  return [name, `${spec.description} [${describeValues(spec)}${usual === undefined ? "" : `; default ${usual}`}]`];
}

/** Collects repeated `NAME=VALUE` flags. `asWritten` keeps names that are not ours. */
export function collectSettings(
  asWritten = false,
): (text: string, earlier?: Record<string, string>) => Record<string, string> {
  return (text, earlier) => {
    const equals = text.indexOf("=");
    if (equals < 1) throw usage(`--set cannot be "${text}"`, { remedy: "give NAME=VALUE" });
    const name = text.slice(0, equals).trim();
    return { ...earlier, [asWritten ? name : camelCase(name)]: text.slice(equals + 1) };
  };
}

export function addSetFlag(command: Command): Command {
  const description = "an option of a format or mode, which `retroshot formats ID` lists; repeatable";
  return command.addOption(
    new Option("--set <name=value>", description).argParser(collectSettings()).helpGroup("Options:"),
  );
}

export function addCommonFlags(command: Command): Command {
  command.option("--json", "report as JSON").option("-q, --quiet", "print no notices");
  return addFlags(command, "Limits", LIMIT_FLAGS);
}

export function taskOptions({ quiet, maxPixels, maxBytes, maxFrames, maxNesting }: CommonFlags): TaskOptions {
  return {
    limits: { maxPixels, maxBytes, maxFrames, maxNesting },
    ...(!quiet && { onNotice: printNotice, onProgress: showProgress }),
  };
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  retroshot ${line}`).join("\n")}`;
}
