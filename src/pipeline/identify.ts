import { ByteReader } from "../binary/reader.ts";
import { framebufferPicture } from "../capture/framebuffer.ts";
import type { ProgramFormat } from "../capture/program.ts";
import { programFormats } from "../capture/registry.ts";
import { runUntilStill } from "../capture/settle.ts";
import { checkLimit } from "../core/limits.ts";
import { type Match, rankMatches } from "../core/recognize.ts";
import type { Task } from "../core/task.ts";
import { extensionOf } from "../core/text.ts";
import type { ArchiveFormat } from "../formats/container.ts";
import { single } from "../formats/document.ts";
import type { Format } from "../formats/format.ts";
import { archiveFormats, formatsWithExtension, listFormats, wrappers } from "../formats/registry.ts";
import { isText, nameForeign } from "./foreign.ts";

export type Reading = Match<Format | ArchiveFormat>;

export interface Unwrapped {
  bytes: Uint8Array;
  /** The packers that came off, outermost first. */
  packers: string[];
}

export async function unwrap(packed: Uint8Array, task: Task): Promise<Unwrapped> {
  const packers: string[] = [];
  for (let bytes = packed, unpacked = 0; ; ) {
    const wrapper = wrappers.find((candidate) => candidate.matches(bytes));
    if (!wrapper) return { bytes, packers };
    checkLimit(task.limits, "maxNesting", packers.push(wrapper.name));
    bytes = await wrapper.unpack(new ByteReader(bytes), task);
    unpacked += bytes.length;
    checkLimit(task.limits, "maxBytes", unpacked);
  }
}

/** Disks, cartridges and save states, each read as the picture that it shows when run. */
export function runningFormats(): Format[] {
  const registered = new Set([...listFormats(), ...archiveFormats].map(({ id }) => id));
  return programFormats.filter(({ id }) => !registered.has(id)).map(asFormat);
}

function asFormat(program: ProgramFormat): Format {
  const { id, name, extensions, device, options, sniff } = program;
  return {
    id,
    name,
    extensions,
    family: device,
    readOptions: options,
    sniff,
    async decode(file, values, context) {
      const machine = await program.load(file.rest(), { options: values, task: context });
      runUntilStill(machine, context);
      return single(framebufferPicture(machine.framebuffer()));
    },
  };
}

/** Reading these means running them. */
export function isProgram({ id }: Format): boolean {
  return programFormats.some((program) => program.id === id);
}

export function isArchive(kind: Format | ArchiveFormat): kind is ArchiveFormat {
  return archiveFormats.includes(kind as ArchiveFormat);
}

/** What a file may be, the most probable first. */
export async function identify(bytes: Uint8Array, name?: string): Promise<Reading[]> {
  const stored = rankMatches([...archiveFormats, ...listFormats().filter(({ decode }) => decode)], bytes, name);
  if (stored[0]?.confidence === "certain" && stored[0].extensionAgrees) return stored;
  const [running] = rankMatches(runningFormats(), bytes, name);
  const readings: Reading[] = running && running.rank > (stored[0]?.rank ?? 0) ? [running, ...stored] : stored;
  return readings.length > 0 && (await isLookalike(readings[0], bytes)) ? [] : readings;
}

/** Text and other programs' files come in every size, so a weak match with them is chance. */
async function isLookalike({ kind, confidence, extensionAgrees }: Reading, bytes: Uint8Array): Promise<boolean> {
  if (confidence === "certain" || (!isArchive(kind) && kind.family === "palette")) return false;
  if (!isArchive(kind) && kind.modes && isText(bytes)) return true;
  return confidence !== "likely" && !extensionAgrees && (await nameForeign(bytes)) !== undefined;
}

/** Whether a file is in a format that we read, or has the name of one and so may be a damaged one. */
export async function isMeantAsKnown(bytes: Uint8Array, name: string): Promise<boolean> {
  if (wrappers.some((wrapper) => wrapper.matches(bytes)) || (await identify(bytes, name)).length > 0) return true;
  const named = formatsWithExtension(extensionOf(name));
  return named.length > 0 && !named.some(({ readHints }) => readHints) && (await nameForeign(bytes)) === undefined;
}
