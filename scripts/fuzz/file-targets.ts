import { ByteReader } from "../../src/binary/reader.ts";
import { RetroshotError } from "../../src/core/errors.ts";
import { type Notice, startTask } from "../../src/core/task.ts";
import type { ArchiveFormat, Wrapper } from "../../src/formats/container.ts";
import type { Document } from "../../src/formats/document.ts";
import type { Format } from "../../src/formats/format.ts";
import { getFormat } from "../../src/formats/registry.ts";
import { convert, type DecodeOptions, decode, encodeArchive, inspect, render } from "../../src/index.ts";
import { describeMismatch } from "../../src/pipeline/mismatch.ts";
import { type Case, LIMITS, type Target } from "./campaign.ts";
import { projectFile, type Seed, storedSeeds, writtenSeeds } from "./seeds.ts";

export function formatTarget(format: Format): Target {
  return {
    id: format.id,
    seeds: async (sources) => [
      ...(await writtenSeeds(format, sources.written)),
      ...(await storedSeeds(format.id, sources)),
    ],
    exercise: (input) => readAndWrite(format, input),
  };
}

async function readAndWrite(format: Format, { bytes, seed, isCut, random }: Case): Promise<void> {
  const name = `fuzz.${format.extensions[0]}`;
  const forced = { name, limits: LIMITS, from: format.id, set: seed.options, palette: seed.palette };
  const options = seed.options || !random.oneIn(4) ? forced : { name, limits: LIMITS };
  if (random.oneIn(8)) await inspect(bytes, options);
  const warnings: Notice[] = [];
  const document = await decode(bytes, { ...options, onNotice: (notice) => warnings.push(notice) });
  if (warnings.some(({ file }) => file !== name)) throw new Error("a warning does not name the file");
  if (isCut && statesItsLength(document)) await checkCut(document, warnings, seed, forced);
  if (document.frames.length > 0) render(document, { limits: LIMITS });
  if (random.oneIn(3) && document.frames.length > 0) await convert(document, { format: "png", limits: LIMITS });
  if (random.oneIn(3) && format.encode) await convert(document, { format: format.id, effort: "fast", limits: LIMITS });
}

/** Raw data, palettes in text and SpritePad's oldest files have no length or end mark, so a cut can leave a whole file. */
function statesItsLength({ format = "", details, options }: Document): boolean {
  // Two bytes short is also the length of a whole C64 picture without its load address.
  if (options?.loadAddress === "none") return false;
  if (format === "spritepad") return details?.version !== 0;
  return !getFormat(format).extensions.includes("raw") && !["gpl", "hex", "jasc-pal", "vpl"].includes(format);
}

/** What is cut off must be missed: by an error, or by a warning that the whole file does not get. */
async function checkCut(part: Document, warnings: Notice[], seed: Seed, options: DecodeOptions): Promise<void> {
  const usual = new Set<string>();
  const whole = await decode(seed.bytes, { ...options, onNotice: ({ message }) => usual.add(message) });
  if (warnings.some(({ kind, message }) => kind === "warning" && !usual.has(message))) return;
  // Nothing follows the last picture of a YZiForm file.
  const frames = part.format === "yziform" ? whole.frames.slice(0, part.frames.length) : whole.frames;
  const mismatch = describeMismatch({ ...whole, frames }, part, { sound: whole.sound !== undefined });
  if (mismatch) throw new Error(`a cut-off file is read silently as ${part.format}: ${mismatch}`);
}

export function archiveTarget(format: ArchiveFormat): Target {
  const member = (name: string, bytes: Uint8Array) => ({ name, size: bytes.length, read: () => bytes });
  const members = () => [
    member("one.FONT", projectFile("fixtures/cybiko/start.s")),
    member("two.DELT", new Uint8Array(300).fill(7)),
  ];
  return {
    id: `archive:${format.id}`,
    seeds: async (sources) => [
      { bytes: encodeArchive({ format: format.id, members: members() }) },
      ...(await storedSeeds(format.id, sources)),
    ],
    exercise({ bytes, seed, isCut }) {
      const task = startTask({ limits: LIMITS });
      const contents = (file: Uint8Array): Buffer =>
        Buffer.concat(format.decode(new ByteReader(file), task).map(({ read }) => read()));
      format.sniff(bytes);
      const unpacked = contents(bytes);
      if (isCut && task.notices.length === 0 && !unpacked.equals(contents(seed.bytes))) {
        throw new Error("a cut-off archive is read silently");
      }
      encodeArchive({ format: format.id, members: format.decode(new ByteReader(bytes), task) }, { limits: LIMITS });
    },
  };
}

export function wrapperTarget(wrapper: Wrapper): Target | [] {
  if (isOnlyNamed(wrapper)) return [];
  return {
    id: `wrapper:${wrapper.name}`,
    seeds: (sources) => storedSeeds(wrapper.name, sources),
    async exercise({ bytes, seed, isCut }) {
      const unpack = async (file: Uint8Array): Promise<Uint8Array> =>
        wrapper.unpack(new ByteReader(file), startTask({ limits: LIMITS }));
      if (!wrapper.matches(bytes)) return;
      const unpacked = await unpack(bytes);
      if (isCut && unpacked.length > 0 && Buffer.compare(unpacked, await unpack(seed.bytes)) !== 0) {
        throw new Error("a cut-off file is unpacked silently");
      }
    },
  };
}

/** A packer that is refused unread has no parser. */
function isOnlyNamed({ unpack }: Wrapper): boolean {
  try {
    Promise.resolve(unpack(new ByteReader(new Uint8Array()), startTask())).catch(() => {});
    return false;
  } catch (error) {
    return error instanceof RetroshotError && error.code === "unsupported";
  }
}
