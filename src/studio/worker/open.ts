import { programFormats } from "../../capture/registry.ts";
import { inFile } from "../../core/errors.ts";
import type { OptionValues } from "../../core/options.ts";
import { startTask, type Task } from "../../core/task.ts";
import type { Document } from "../../formats/document.ts";
import { isScreen } from "../../modes/screen.ts";
import type { Palette, Picture } from "../../picture/picture.ts";
import { toIndexed } from "../../picture/pixels.ts";
import { resizeSmooth } from "../../picture/resize.ts";
import { decodeArchive } from "../../pipeline/archive.ts";
import { decodeFile, decodePalette } from "../../pipeline/decode.ts";
import { encode } from "../../pipeline/encode.ts";
import { identify, isArchive, type Reading, unwrap } from "../../pipeline/identify.ts";
import { resolvePalette } from "../../pipeline/palette.ts";
import type { DraftSource } from "../model/draft.ts";
import type { NamedFile } from "../model/files.ts";
import type { Settings, SourceFacts } from "../model/settings.ts";
import type { Subject } from "../model/targets.ts";
import type { View } from "../model/view.ts";
import { viewOf } from "./views.ts";

/** Drafts of a larger photograph start from a copy with about this many pixels. */
const DRAFT_PIXELS = 400_000;
const LARGEST_SCREEN = { width: 320, height: 256 };

export interface OpenRequest {
  file: NamedFile;
  from?: string;
  set?: OptionValues;
  palette?: Settings["palette"];
}

export interface Source extends SourceFacts {
  kind: "source";
  view: View;
  draft: DraftSource;
  /** A large photograph that reads the same whatever the settings, and so need not be decoded again. */
  decoded?: Document;
  wav?: Uint8Array;
}

export type Opened = Source | { kind: "program"; format: string } | { kind: "archive"; firstPicture: number };

export async function open({ file, from, set, palette: choice }: OpenRequest): Promise<Opened> {
  const task = startTask({ name: file.name });
  const kind = from === undefined ? await kindOf(file, task) : undefined;
  if (kind && isArchive(kind)) return { kind: "archive", firstPicture: await firstPicture(file) };
  const program = programFormats.find(({ id }) => id === (from ?? kind?.id));
  if (program) return { kind: "program", format: program.id };

  const palette = await readPalette(choice);
  const { document, format, usedPalette } = await decodeFile(file.bytes, { from, set, palette }, task);
  const content = document.frames.at(0)?.content;
  const photo = content && !isScreen(content) && !toIndexed(content) ? content : undefined;
  const draft = draftSource(document, photo);
  const settled = !usedPalette && !format.readOptions && task.notices.length === 0;
  return {
    kind: "source",
    subject: subjectOf(document),
    format: format.id,
    mode: content && isScreen(content) ? content.mode : undefined,
    largePhoto: photo !== undefined && (photo.width > LARGEST_SCREEN.width || photo.height > LARGEST_SCREEN.height),
    usedPalette,
    view: viewOf(document, palette, task),
    draft,
    decoded: draft.scale < 1 && settled ? document : undefined,
    wav: await audible(document),
  };
}

export async function readPalette(choice: Settings["palette"]): Promise<Palette | undefined> {
  return typeof choice === "object" ? decodePalette(choice.bytes, { name: choice.name }) : resolvePalette(choice);
}

export async function audible(document: Document): Promise<Uint8Array | undefined> {
  return document.sound && document.frames.length === 0 ? (await encode(document, { format: "wav" })).bytes : undefined;
}

async function kindOf({ name, bytes }: NamedFile, task: Task): Promise<Reading["kind"] | undefined> {
  try {
    return (await identify((await unwrap(bytes, task)).bytes, name)).at(0)?.kind;
  } catch (error) {
    throw inFile(error, name);
  }
}

function subjectOf({ frames, sound }: Document): Subject {
  if (frames.length === 0) return sound ? "sound" : "palette";
  if (frames.length === 1) return "picture";
  return frames[0].duration === undefined ? "pictures" : "animation";
}

/** The place of the first member worth showing, or -1. */
async function firstPicture({ name, bytes }: NamedFile): Promise<number> {
  for (const [index, member] of decodeArchive(bytes, { name }).members.entries()) {
    try {
      const { document } = await decodeFile(member.read(), {}, startTask({ name: member.name }));
      if (document.frames.length > 0) return index;
    } catch {
      // Most members are not pictures. Choosing one shows why it cannot be read.
    }
  }
  return -1;
}

function draftSource(document: Document, photo: Picture | undefined): DraftSource {
  const scale = photo && document.frames.length === 1 ? Math.sqrt(DRAFT_PIXELS / (photo.width * photo.height)) : 1;
  if (!photo || scale >= 1) return { document, scale: 1 };
  const content = resizeSmooth(photo, Math.ceil(photo.width * scale), Math.ceil(photo.height * scale));
  return { document: { frames: [{ content }] }, scale };
}
