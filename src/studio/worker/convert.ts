import { type Notice, startTask, type TaskOptions } from "../../core/task.ts";
import { type Document, single } from "../../formats/document.ts";
import { getFormat } from "../../formats/registry.ts";
import type { ModeId } from "../../modes/screen.ts";
import { rgbaPicture } from "../../picture/picture.ts";
import { convert } from "../../pipeline/convert.ts";
import { decode } from "../../pipeline/decode.ts";
import { type ConvertOptions, checkOptions } from "../../pipeline/options.ts";
import type { OutputFile } from "../../pipeline/outputs.ts";
import type { Run } from "../../pipeline/quantize.ts";
import { transform } from "../../pipeline/transform.ts";
import type { NamedFile } from "../model/files.ts";
import type { Recipe } from "../model/recipe.ts";
import type { Settings, SourceFacts } from "../model/settings.ts";
import type { View } from "../model/view.ts";
import { audible, readPalette } from "./open.ts";
import { viewOf } from "./views.ts";
import { findViolations } from "./violations.ts";

interface Request {
  recipe: Recipe;
  format: string;
  /** What the recipe's `palette` names. */
  palette?: Settings["palette"];
}

export type DraftRequest = Request & { document: Document };
export interface FinishRequest extends Request, Pick<SourceFacts, "usedPalette" | "largePhoto"> {
  file: NamedFile;
  /** What the file holds, to spare decoding it again. */
  decoded?: Document;
}

export interface Result {
  view: View;
  files: OutputFile[];
  /** Bytes of data, which source code takes more to write. */
  size: number;
  notices: readonly Notice[];
  wav?: Uint8Array;
}

/** A quick likeness of the result: the least effort, and nothing written or verified. */
export async function draft({ document, recipe, format, palette: choice }: DraftRequest): Promise<View> {
  const palette = await readPalette(choice);
  const options: ConvertOptions = { ...optionsOf(recipe), effort: "fast" };
  const run = { options, palette, task: startTask() };
  const made = await transform(document, [getFormat(format)], run, () => {});
  return resultView({ ...made.document, cycles: undefined }, made.mode?.id, run);
}

/** The conversion as the command does it. */
export async function finish(request: FinishRequest, onProgress?: TaskOptions["onProgress"]): Promise<Result> {
  const { file, recipe, decoded } = request;
  const { name } = file;
  const options = { ...optionsOf(recipe), name, palette: await readPalette(request.palette) };
  const format = getFormat(request.format);
  const { files, size, notices, document, mode } = await convert(decoded ?? file.bytes, { ...options, onProgress });

  const run = { options, palette: request.usedPalette ? undefined : options.palette, task: startTask({ name }) };
  const cycles = format.holds?.cycles ? document.cycles : undefined;
  const lossy = format.holds?.lossy && files.length === 1 && !options.syntax;
  const view = resultView(lossy ? await decode(files[0].bytes) : { ...document, cycles }, mode, run);
  if (mode && !view.diagram && !request.largePhoto && notices.some(({ kind }) => kind === "loss")) {
    const violations = findViolations(await decode(file.bytes, options), format, view, run);
    view.frames = view.frames.map((frame, i) => ({ ...frame, violations: violations[i] }));
  }
  return { view, files, size, notices, wav: await audible(document) };
}

function optionsOf({ output, options, set }: Recipe): ConvertOptions {
  return checkOptions({ ...options, output, set });
}

function resultView(document: Document, mode: ModeId | undefined, { options, palette, task }: Run): View {
  const { scale = 1, squarePixels } = options;
  const view = viewOf(document, palette, task, squarePixels ? undefined : mode);
  const enlarged = document.frames.some(({ content }) => "kind" in content);
  if (!view.cell || !enlarged) return view;
  return { ...view, cell: { width: view.cell.width * scale, height: view.cell.height * scale } };
}

/** Loads and compiles what drafts need, by making a tiny one for each device. */
export async function warmUp(): Promise<void> {
  const side = 24;
  const noise = new Uint8Array(side * side * 4).map((_, i) => (i % 4 === 3 ? 255 : i * i));
  const document = single(rgbaPicture(side, side, noise));
  for (const mode of ["cybiko", "amiga-ocs", "c64-sprites-multicolor"]) {
    await draft({ document, format: "png", recipe: { input: "", output: "", options: { mode }, set: {} } });
  }
}
