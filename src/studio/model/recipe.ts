import type { OptionValues } from "../../core/options.ts";
import type { Format } from "../../formats/format.ts";
import { getFormat } from "../../formats/registry.ts";
import { DIALECTS } from "../../formats/source/assembly.ts";
import type { Syntax } from "../../formats/source/index.ts";
import { CONVERT_OPTIONS } from "../../pipeline/options.ts";
import { candidateFormats } from "../../pipeline/target.ts";
import { stemOf } from "./files.ts";
import { declaredOptions, type Settings, valuesFor } from "./settings.ts";

/** One run of the command. The download, the command line and the manifest entry are all made from it. */
export interface Recipe {
  input: string;
  output: string;
  options: OptionValues;
  set: OptionValues;
}

export function recipeFor(input: string, sourceFormat: string, settings: Settings): Recipe {
  const { mode, palette, options, set } = settings;
  const format = getFormat(settings.format);
  const output = outputName(input, format, settings);
  const { reader, mode: modeOptions, writer } = declaredOptions(settings, sourceFormat);
  return {
    input,
    output,
    options: valuesFor(CONVERT_OPTIONS, {
      mode,
      format: !options.syntax && isImplied(format, output, sourceFormat) ? undefined : format.id,
      palette: typeof palette === "object" ? palette.name : palette,
      ...options,
    }),
    set: valuesFor({ ...reader, ...modeOptions, ...writer }, set),
  };
}

function outputName(input: string, format: Format, { mode, numbered, options }: Settings): string {
  const syntax = options.syntax as Syntax | undefined;
  const extension = syntax === "c" ? "c" : syntax ? DIALECTS[syntax].extension : format.extensions[0];
  const stem = stemOf(input);
  if (numbered) return `${stem}-{frame}.${extension}`;
  const replacesInput = `${stem}.${extension}`.toLowerCase() === input.replace(/^\.\//, "").toLowerCase();
  return `${stem}${replacesInput ? `-${mode ?? "copy"}` : ""}.${extension}`;
}

/** Among formats that share an extension, the mode may choose another than the first. */
function isImplied(format: Format, output: string, sourceFormat: string): boolean {
  const [first, ...others] = candidateFormats({ output }, sourceFormat);
  return first === format && (format.modes !== undefined || others.every(({ modes }) => !modes));
}
