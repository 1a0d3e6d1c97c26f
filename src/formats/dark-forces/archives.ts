import { hasMagic } from "../../binary/bytes.ts";
import type { ByteReader } from "../../binary/reader.ts";
import type { ByteWriter } from "../../binary/writer.ts";
import { badInput, usage } from "../../core/errors.ts";
import { checkLimit } from "../../core/limits.ts";
import type { Task } from "../../core/task.ts";
import type { ArchiveFormat, Member } from "../container.ts";

const GOB_MAGIC = "GOB\n";
const GOB_HEADER_SIZE = 8;
const GOB_NAME_SIZE = 13;
const GOB_ENTRY_SIZE = 8 + GOB_NAME_SIZE;

const LFD_MAGIC = "RMAPresource";
const LFD_NAME_SIZE = 8;
const LFD_HEADER_SIZE = 16;
/** The three-letter extensions that tools give extracted members. */
const LFD_TYPES = new Map(
  Object.entries({ ANM: "ANIM", DLT: "DELT", PLT: "PLTT", FON: "FONT", FLM: "FILM", GMD: "GMID", VOC: "VOIC" }),
);

const readName = (file: ByteReader, size: number): string => file.latin1(size).split("\0")[0].trimEnd();

function writeName(out: ByteWriter, name: string, size: number): ByteWriter {
  return out.latin1(name).fill(size - name.length);
}

function memberAt(file: ByteReader, name: string, start: number, size: number, task: Task): Member {
  const stored = file.data.subarray(start, start + size);
  if (stored.length === size) return { name, size, stored, read: () => stored.slice() };
  task.warn(`the member "${name}" ends early`);
  const read = (): never => {
    throw badInput(`the member "${name}" ends early`, {
      place: `offset ${start}`,
      remedy: "the archive is cut off or damaged",
    });
  };
  return { name, size, read };
}

/** A level's or the game's files, with a directory at the end. */
export const gob: ArchiveFormat = {
  id: "df-gob",
  name: "Dark Forces GOB",
  extensions: ["gob"],
  sniff: (bytes) => (hasMagic(bytes, GOB_MAGIC) ? "certain" : "no"),
  decode(file, task) {
    const length = file.seek(file.expect(GOB_MAGIC, "a GOB archive").u32le()).u32le();
    const directory = file.chunk(length * GOB_ENTRY_SIZE);
    const members = Array.from({ length }, () => {
      const [start, size] = [directory.u32le(), directory.u32le()];
      return memberAt(file, readName(directory, GOB_NAME_SIZE), start, size, task);
    });
    // Members may overlap, so together they can be far larger than the file.
    checkLimit(
      task.limits,
      "maxBytes",
      members.reduce((total, { stored }) => total + (stored?.length ?? 0), 0),
    );
    return members;
  },
  encode(out, members) {
    const misnamed = members.find(({ name, stored }) => !stored && !/^[!-~]{1,12}$/.test(name));
    if (misnamed)
      throw usage(`a GOB cannot hold the name "${misnamed.name}"`, { remedy: "use a DOS name of 8.3 letters" });
    out.latin1(GOB_MAGIC).u32le(members.reduce((end, { size }) => end + size, GOB_HEADER_SIZE));
    for (const member of members) out.bytes(member.read());
    out.u32le(members.length);
    let start = GOB_HEADER_SIZE;
    for (const { name, size } of members) {
      writeName(out.u32le(start).u32le(size), name.slice(0, GOB_NAME_SIZE), GOB_NAME_SIZE);
      start += size;
    }
  },
};

/** A cutscene's parts, as a chain of records that starts with a map of the rest. A member is named NAME.TYPE. */
export const lfd: ArchiveFormat = {
  id: "df-lfd",
  name: "Dark Forces LFD",
  extensions: ["lfd"],
  sniff: (bytes) => (hasMagic(bytes, LFD_MAGIC) ? "certain" : "no"),
  decode(file, task) {
    const map = file.chunk(file.expect(LFD_MAGIC, "an LFD archive").u32le());
    let next = file.position;
    return Array.from({ length: Math.floor(map.length / LFD_HEADER_SIZE) }, () => {
      const [type, name, size] = [readName(map, 4), readName(map, LFD_NAME_SIZE), map.u32le()];
      next += LFD_HEADER_SIZE + size;
      return memberAt(file, `${name}.${type}`, next - size, size, task);
    });
  },
  encode(out, members) {
    out.latin1(LFD_MAGIC).u32le(members.length * LFD_HEADER_SIZE);
    for (const member of members) writeLfdHeader(out, member);
    for (const member of members) writeLfdHeader(out, member).bytes(member.read());
  },
};

function writeLfdHeader(out: ByteWriter, member: Member): ByteWriter {
  const [, name, extension = ""] = /^([^\u0100-\uffff]{0,8})\.([^.\u0100-\uffff]{0,4})$/.exec(member.name) ?? [];
  const type = member.stored ? extension : (LFD_TYPES.get(extension.toUpperCase()) ?? extension.toUpperCase());
  if (name === undefined || (type.length < 4 && !member.stored)) {
    throw usage(`an LFD cannot hold the name "${member.name}"`, {
      remedy: "use up to 8 letters and a type, as in stars.DELT",
    });
  }
  return writeName(writeName(out, type, 4), name, LFD_NAME_SIZE).u32le(member.size);
}
