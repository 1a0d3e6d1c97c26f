import { basename, dirname, relative, resolve, sep } from "node:path";
import { inFile, usage } from "../core/errors.ts";
import { type OptionValues, type Resolved, resolveOptions } from "../core/options.ts";
import { type Notice, startTask, type Task, type TaskOptions } from "../core/task.ts";
import type { Document } from "../formats/document.ts";
import { isWithin, openFolder } from "../node/folder.ts";
import { readFile } from "../node/read.ts";
import type { IndexedPicture } from "../picture/picture.ts";
import { contentsOf, onCanvas, withContents } from "../pipeline/frames.ts";
import type { OutputFile } from "../pipeline/outputs.ts";
import type { PaletteChoice } from "../pipeline/palette.ts";
import { fitSettings } from "../pipeline/quantize.ts";
import { toSharedPalette } from "../pipeline/reduce.ts";
import { lookFor, show } from "../pipeline/show.ts";
import { type Input, readSource } from "../pipeline/source.ts";
import { Answers, dialogCalls } from "./dialog-calls.ts";
import { execute, MEGABYTE } from "./execute.ts";
import { ScriptFiles } from "./file-calls.ts";
import { SCRIPT_OPTIONS } from "./options.ts";
import { Page } from "./page.ts";
import { type Pages, paintingCalls } from "./painting-calls.ts";

type Settings = Resolved<typeof SCRIPT_OPTIONS>;

export interface ScriptOptions extends TaskOptions, Partial<Settings> {
  /** Answers to the script's dialogs, by label. */
  answers?: OptionValues;
  /** The folder that it may read, if wider than its own. */
  folder?: string;
  /** The brush, if not a copy of the picture. */
  brush?: Input;
  /** The spare page, if not a blank one. */
  spare?: Input;
  /** The picture's colours, or the look of a C64's or Cybiko's. */
  palette?: PaletteChoice;
  /** Told the path of each file that the script reads or looks for. */
  onRead?(path: string): void;
}

export interface ScriptResult {
  document: Document<IndexedPicture>;
  /** What the script wrote with `io`. None of it is on the disk. */
  files: OutputFile[];
  notices: readonly Notice[];
}

/** Runs the GrafX2 Lua script at a path on a picture. An animation's frames are its layers. */
export async function runScript(path: string, input: Input, options: ScriptOptions = {}): Promise<ScriptResult> {
  const task = startTask(options);
  const { take, seed, maxSeconds, maxMemory } = options;
  const settings = resolveOptions(SCRIPT_OPTIONS, { take, seed, maxSeconds, maxMemory });
  const root = resolve(options.folder ?? dirname(path));
  if (!isWithin(root, resolve(path))) throw usage(`the script is not inside ${options.folder}`, { file: path });
  const main = relative(root, resolve(path)).replaceAll(sep, "/");
  const code = readFile(path);
  const folder = openFolder(root, { onRead: options.onRead });
  const read = (name: string): Uint8Array | undefined => {
    const bytes = name === main ? code : folder.read(name);
    if (!bytes) options.onRead?.(resolve(root, name));
    return bytes;
  };
  const files = new ScriptFiles({ read }, settings.maxMemory * MEGABYTE);

  const source = await indexedFrames(input, options.palette, task);
  const pages = await pagesFor(source, options, task);
  const answers = new Answers(options.answers ?? {});
  const getfilename = (): string[] => [basename(task.name ?? "picture.png"), "."];
  try {
    await execute(
      main,
      { ...paintingCalls(pages, task.limits), ...dialogCalls(answers, task), ...files.calls(), getfilename },
      settings,
    );
    answers.checkAllUsed();
  } catch (error) {
    throw inFile(error, path);
  }
  return { document: resultOf(source, pages, settings.take), files: files.outputs(), notices: task.notices };
}

/** Scripts see indices only, so the frames get one size and one palette. */
async function indexedFrames(
  input: Input,
  choice: PaletteChoice | undefined,
  task: Task,
): Promise<Document<IndexedPicture>> {
  const { document, palette } = await readSource(input, { palette: choice }, task);
  if (document.frames.length === 0) throw usage("a script needs a picture", { file: task.name });
  const shown = show(document, palette, task);
  const pictures = shown.frames.length > 1 ? onCanvas(shown, undefined, task) : shown;
  const settings = fitSettings({
    options: {},
    palette: lookFor(document.frames[0].content, palette) ? undefined : palette,
    task,
  });
  return withContents(pictures, await toSharedPalette(contentsOf(pictures), 256, settings));
}

async function pagesFor(source: Document<IndexedPicture>, { brush, spare }: ScriptOptions, task: Task): Promise<Pages> {
  const pictures = contentsOf(source);
  const [first] = pictures;
  const unnamed = { ...task, name: undefined };
  const blank = { ...first, indices: new Uint8Array(first.indices.length) };
  return {
    picture: new Page(pictures),
    // A brush has no colours but the picture's.
    brush: new Page([brush ? contentsOf(await indexedFrames(brush, first.palette, unnamed))[0] : first]),
    spare: new Page(spare ? contentsOf(await indexedFrames(spare, undefined, unnamed)) : [blank]),
  };
}

function resultOf(source: Document<IndexedPicture>, pages: Pages, take: Settings["take"]): Document<IndexedPicture> {
  const drawn = (["picture", "brush", "spare"] as const).find((name) => pages[name].redrawn);
  const name = take === "auto" ? (drawn ?? "picture") : take;
  const pictures = pages[name].pictures(name === "spare" ? pages.spare : pages.picture);
  if (name !== "picture") return { frames: pictures.map((content) => ({ content })) };
  return { ...withContents(source, pictures), canvas: undefined };
}
