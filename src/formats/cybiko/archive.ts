import { hasMagic } from "../../binary/bytes.ts";
import { MOST_PER_BYTE, packCybikoLz, unpackCybikoLz } from "../../binary/cybiko-lz.ts";
import { ByteReader } from "../../binary/reader.ts";
import { ByteWriter } from "../../binary/writer.ts";
import { badInput, unsupported, usage } from "../../core/errors.ts";
import { checkLimit } from "../../core/limits.ts";
import type { Task } from "../../core/task.ts";
import type { ArchiveFormat, Member } from "../container.ts";

const MAGIC = "Cy";
const HEADER_SIZE = 6;
const ENTRY_SIZE = 10;

const STORED = 0;
const PACKED = 2;
/** The method and the unpacked size. */
const PACKED_HEADER_SIZE = 5;

/** A CyOS application or library: a directory, the names, then each member stored or packed. */
export const cybikoArchive: ArchiveFormat = {
  id: "cybiko-app",
  name: "Cybiko application archive",
  extensions: ["app", "dl"],

  sniff(bytes) {
    if (!hasMagic(bytes, MAGIC)) return "no";
    if (bytes.length < HEADER_SIZE + ENTRY_SIZE) return "by-name";
    // Text can start with these two letters too, but its first member would not follow its directory.
    const file = new ByteReader(bytes).skip(4);
    const directorySize = file.u16be();
    return file.skip(2).u32be() === HEADER_SIZE + directorySize ? "certain" : "by-name";
  },

  decode(file, task) {
    const count = file.expect(MAGIC, "a Cybiko archive").u16be();
    const directory = file.chunk(file.u16be());
    const members = Array.from({ length: count }, () => {
      const [nameOffset, dataOffset, storedSize] = [directory.u16be(), directory.u32be(), directory.u32be()];
      const name = file.seek(nameOffset).cString();
      return memberOf(name, file.data.subarray(dataOffset, dataOffset + storedSize), { dataOffset, storedSize }, task);
    });
    // Members may overlap. One that claims more than it can hold is only damaged, and must not hide the others.
    const sizes = members.map(({ size, stored }) => Math.min(size, (stored?.length ?? 0) * MOST_PER_BYTE));
    checkLimit(
      task.limits,
      "maxBytes",
      sizes.reduce((total, size) => total + size, 0),
    );
    return members;
  },

  encode(out, members, task) {
    for (const { name } of members) checkName(name);
    const directorySize = members.reduce((size, { name }) => size + ENTRY_SIZE + name.length + 1, 0);
    if (HEADER_SIZE + directorySize > 0xffff) {
      throw usage(`${members.length} members with these names overfill a Cybiko archive's 64 KiB directory`);
    }
    const bodies = members.map((member, i) => {
      task.progress("packing", i / members.length);
      return member.stored ?? store(member.read());
    });

    out.latin1(MAGIC).u16be(members.length).u16be(directorySize);
    let [nameOffset, dataOffset] = [HEADER_SIZE + members.length * ENTRY_SIZE, HEADER_SIZE + directorySize];
    members.forEach(({ name }, i) => {
      out.u16be(nameOffset).u32be(dataOffset).u32be(bodies[i].length);
      nameOffset += name.length + 1;
      dataOffset += bodies[i].length;
    });
    for (const { name } of members) out.latin1(name).u8(0);
    for (const body of bodies) out.bytes(body);
  },
};

function memberOf(
  name: string,
  stored: Uint8Array,
  entry: { dataOffset: number; storedSize: number },
  task: Task,
): Member {
  const place = `offset ${entry.dataOffset}`;
  const headerSize = stored[0] === PACKED ? PACKED_HEADER_SIZE : 1;
  if (stored.length < Math.max(entry.storedSize, headerSize)) {
    const read = (): never => {
      throw badInput(`the member "${name}" ends early`, { place, remedy: "the archive is cut off or damaged" });
    };
    task.warn(`the member "${name}" ends early`);
    return { name, size: stored.length, read };
  }
  const size = stored[0] === PACKED ? new ByteReader(stored).skip(1).u32be() : stored.length - 1;
  const read = (): Uint8Array => {
    const body = new ByteReader(stored, entry.dataOffset).skip(headerSize);
    if (stored[0] === STORED) return body.bytes(size);
    if (stored[0] !== PACKED) throw unsupported(`the member "${name}" has the unknown method ${stored[0]}`, { place });
    return unpackCybikoLz(body, size);
  };
  return { name, size, read, stored };
}

/** Packed, if that is shorter. */
function store(data: Uint8Array): Uint8Array {
  const packed = packCybikoLz(data);
  const out = new ByteWriter();
  if (PACKED_HEADER_SIZE + packed.length > data.length) return out.u8(STORED).bytes(data).finish();
  return out.u8(PACKED).u32be(data.length).bytes(packed).finish();
}

function checkName(name: string): void {
  if ([...name].every((character) => character > "\0" && character <= "\xff")) return;
  throw usage(`a Cybiko archive cannot hold the name ${JSON.stringify(name)}`, { remedy: "use Latin-1 letters" });
}
