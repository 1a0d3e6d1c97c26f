import { basename, dirname, relative, resolve, sep } from "node:path";
import { runInNewContext } from "node:vm";
import { badInput, inFile, RetroshotError, usage } from "../core/errors.ts";
import { type OptionValues, type Resolved, resolveOptions } from "../core/options.ts";
import { type Notice, startTask, type Task, type TaskOptions } from "../core/task.ts";
import type { Document } from "../formats/document.ts";
import { isWithin, openFolder } from "../node/folder.ts";
import { errorCode } from "../node/io-error.ts";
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
import { ScriptFiles } from "./file-calls.ts";
import { type HostFunction, Lua, loadLua } from "./lua.ts";
import { SCRIPT_OPTIONS } from "./options.ts";
import { Page } from "./page.ts";
import { type Pages, paintingCalls } from "./painting-calls.ts";
import { SANDBOX } from "./sandbox.ts";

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
  /** Told the path of each file that the script reads. */
  onRead?(path: string): void;
}

export interface ScriptResult {
  document: Document<IndexedPicture>;
  /** What the script wrote with `io`. None of it is on the disk. */
  files: OutputFile[];
  notices: readonly Notice[];
}

const MEGABYTE = 1 << 20;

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
  const files = new ScriptFiles(
    { read: (name) => (name === main ? code : folder.read(name)) },
    settings.maxMemory * MEGABYTE,
  );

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

async function execute(
  main: string,
  calls: Record<string, HostFunction>,
  { seed, maxSeconds, maxMemory }: Settings,
): Promise<void> {
  const api = await loadLua();
  const work = (): void => {
    const lua = new Lua(api, maxMemory * MEGABYTE);
    for (const [name, call] of Object.entries(calls)) lua.define(name, call);
    const failure = lua.run(SANDBOX, "retroshot", [main, seed]);
    if (failure === undefined) return;
    if (lua.outOfMemory && failure.includes("memory")) {
      throw new RetroshotError("limit", `the script needs more than ${maxMemory} MB`, { remedy: "raise --max-memory" });
    }
    const [, line, problem] =
      (failure.startsWith(`${main}:`) && /^:(\d+): (.*)$/s.exec(failure.slice(main.length))) || [];
    throw badInput(problem ?? failure, { place: line && `line ${line}` });
  };
  const { now } = Date;
  try {
    // Lua seeds its string hashes from the clock, which would change the order of pairs() from run to run.
    Date.now = () => 0;
    // Unlike a Lua hook, this also stops a runaway pattern match or finaliser.
    runInNewContext("work()", { work }, { timeout: Math.ceil(maxSeconds * 1000) });
  } catch (error) {
    if (error instanceof RangeError) throw badInput("the script's calls go too deep");
    if (errorCode(error) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new RetroshotError("limit", `the script did not end within ${maxSeconds} seconds`, {
      remedy: "raise --max-seconds",
    });
  } finally {
    Date.now = now;
  }
}

function resultOf(source: Document<IndexedPicture>, pages: Pages, take: Settings["take"]): Document<IndexedPicture> {
  const drawn = (["picture", "brush", "spare"] as const).find((name) => pages[name].redrawn);
  const name = take === "auto" ? (drawn ?? "picture") : take;
  const pictures = pages[name].pictures(name === "spare" ? pages.spare : pages.picture);
  if (name !== "picture") return { frames: pictures.map((content) => ({ content })) };
  return { ...withContents(source, pictures), canvas: undefined };
}
