import { sameValues } from "../binary/bytes.ts";
import { ByteReader } from "../binary/reader.ts";
import { ByteWriter } from "../binary/writer.ts";
import { badInput, inFile, RetroshotError, usage } from "../core/errors.ts";
import { rankMatches } from "../core/recognize.ts";
import { startTask, type TaskOptions } from "../core/task.ts";
import { extensionOf } from "../core/text.ts";
import type { ArchiveFormat, Member } from "../formats/container.ts";
import { archiveFormats } from "../formats/registry.ts";

export interface Archive {
  /** The id of its format. */
  format: string;
  members: Member[];
}

const knownKinds = (): string =>
  archiveFormats.map(({ id, extensions }) => `${id} (.${extensions.join(", .")})`).join(", ");

export function decodeArchive(bytes: Uint8Array, options: TaskOptions = {}): Archive {
  const [best] = rankMatches(archiveFormats, bytes, options.name);
  if (!best)
    throw badInput("this is not an archive that retroshot reads", {
      file: options.name,
      remedy: `it reads ${knownKinds()}`,
    });
  try {
    return { format: best.kind.id, members: best.kind.decode(new ByteReader(bytes), startTask(options)) };
  } catch (error) {
    throw inFile(error, options.name);
  }
}

/** An archive with no members, of the format that an id or a file name's extension gives. */
export function emptyArchive(formatOrName: string): Archive {
  return { format: archiveFormat(formatOrName).id, members: [] };
}

function archiveFormat(key: string): ArchiveFormat {
  const format = archiveFormats.find(({ id, extensions }) => id === key || extensions.includes(extensionOf(key)));
  if (!format) throw usage(`"${key}" names no kind of archive`, { remedy: `use one of ${knownKinds()}` });
  return format;
}

/** Writes an archive, and reads every new member back to be sure of it. */
export function encodeArchive({ format: id, members }: Archive, options: TaskOptions = {}): Uint8Array {
  const format = archiveFormat(id);
  const task = startTask(options);
  const out = new ByteWriter();
  try {
    format.encode(out, members, task);
    const bytes = out.finish();
    const copies = format.decode(new ByteReader(bytes), task);
    const changed = members.find(
      ({ stored, read }, i) => !copies[i] || !(stored || sameValues(read(), copies[i].read())),
    );
    if (changed) throw new RetroshotError("verify", `the member "${changed.name}" does not read back the same`);
    return bytes;
  } catch (error) {
    throw inFile(error, options.name);
  }
}

/** A member's place, by name (in any case, if none matches exactly) or as `#3` where names repeat. -1 if absent. */
export function memberIndex({ members }: Archive, name: string): number {
  const exact = members.findIndex((member) => member.name === name);
  if (exact >= 0) return exact;
  if (/^#\d+$/.test(name)) return Number(name.slice(1)) < members.length ? Number(name.slice(1)) : -1;
  return members.findIndex((member) => member.name.toLowerCase() === name.toLowerCase());
}

export function getMember(archive: Archive, name: string): Member {
  const member = archive.members[memberIndex(archive, name)];
  if (!member) throw usage(`there is no member "${name}"`, { remedy: "`retroshot archive list` shows them" });
  return member;
}

/** A copy with one member replaced in its place, or added at the end. */
export function withMember(archive: Archive, name: string, bytes: Uint8Array): Archive {
  const index = memberIndex(archive, name);
  const member = { name: archive.members[index]?.name ?? name, size: bytes.length, read: () => bytes };
  return { ...archive, members: index < 0 ? [...archive.members, member] : archive.members.with(index, member) };
}
