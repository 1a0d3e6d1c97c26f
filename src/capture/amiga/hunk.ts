/** AmigaDOS executables: a table of sizes, then each segment's contents, relocations and symbols, all counted in longs. */
import type { Segment } from "../../../devices/amiga/system/launch.ts";
import { ByteReader } from "../../binary/reader.ts";

const HUNK = {
  name: 0x3e8,
  code: 0x3e9,
  data: 0x3ea,
  bss: 0x3eb,
  reloc32: 0x3ec,
  symbol: 0x3f0,
  debug: 0x3f1,
  end: 0x3f2,
  overlay: 0x3f5,
  /** An object file's HUNK_DREL32, which the system takes for short relocations in an executable. */
  drel32: 0x3f7,
  reloc32Short: 0x3fc,
  relativeReloc32: 0x3fd,
} as const;

/** The top two bits of a size choose the memory. With both set, exec's flags follow. */
const IN_CHIP = 0b01;
const FLAGS_FOLLOW = 0b11;
const MEMF_CHIP = 2;
const COUNT = 0x3fffffff;
const ADVISORY = 0x20000000;

export function readExecutable(bytes: Uint8Array): Segment[] {
  const file = new ByteReader(bytes).expect([0, 0, 3, 0xf3, 0, 0, 0, 0], "an Amiga executable").skip(4);
  const first = file.u32be();
  const count = file.u32be() - first + 1;
  if (count < 1 || count > file.remaining / 4) throw file.error(`an executable cannot have ${count} segments`);
  const segments = Array.from({ length: count }, () => readSize(file));
  for (const segment of segments) readSegment(file, segment, count);
  return segments;
}

function readSize(file: ByteReader): Segment {
  const size = file.u32be();
  const chip = size >>> 30 === FLAGS_FOLLOW ? (file.u32be() & MEMF_CHIP) !== 0 : size >>> 30 === IN_CHIP;
  return { size: 4 * (size & COUNT), chip, data: new Uint8Array(), relocations: [], symbols: [] };
}

/** Size-squeezed programs leave out HUNK_END, so the next contents, or the end of the file, close a segment too. */
function readSegment(file: ByteReader, segment: Segment, count: number): void {
  let hasContents = false;
  while (!hasContents || file.remaining >= 4) {
    const type = file.u32be() & COUNT;
    if (type === HUNK.end && hasContents) return;
    if (type >= HUNK.code && type <= HUNK.bss) {
      if (hasContents) {
        file.seek(file.position - 4);
        return;
      }
      hasContents = true;
      const size = 4 * (file.u32be() & COUNT);
      if (type !== HUNK.bss) segment.data = file.window(size);
      if (segment.data.length > segment.size) throw file.error("a segment is larger than the header says");
    } else readAttachment(file, type, segment, count);
  }
}

function readAttachment(file: ByteReader, type: number, segment: Segment, count: number): void {
  switch (type) {
    case HUNK.reloc32:
      readRelocations(file, () => file.u32be(), segment, count, false);
      break;
    case HUNK.drel32:
    case HUNK.reloc32Short:
    case HUNK.relativeReloc32:
      readRelocations(file, () => file.u16be(), segment, count, type === HUNK.relativeReloc32);
      file.skip(file.position & 2);
      break;
    case HUNK.symbol:
      for (let longs = file.u32be(); longs > 0; longs = file.u32be()) {
        segment.symbols.push({ name: file.latin1(4 * (longs & 0xffffff)).split("\0")[0], offset: file.u32be() });
      }
      break;
    case HUNK.end:
      break;
    default:
      if (type !== HUNK.name && type !== HUNK.debug && !(type & ADVISORY)) {
        const problem =
          type === HUNK.overlay ? "overlays are not supported" : `$${type.toString(16)} is no hunk of an executable`;
        throw file.seek(file.position - 4).error(problem, "link the program as one plain executable");
      }
      file.skip(4 * file.u32be());
  }
}

function readRelocations(
  file: ByteReader,
  next: () => number,
  segment: Segment,
  count: number,
  relative: boolean,
): void {
  for (let left = next(); left > 0; left = next()) {
    const target = next();
    if (target >= count) throw file.error(`a relocation refers to segment ${target} of ${count}`);
    for (; left > 0; left--) {
      const offset = next();
      if (offset + 4 > segment.size) throw file.error("a relocation lies outside its segment");
      segment.relocations.push({ offset, target, relative });
    }
  }
}
