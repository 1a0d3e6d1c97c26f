import { hasMagic } from "../../binary/bytes.ts";
import { unpackCybikoLz } from "../../binary/cybiko-lz.ts";
import { ByteReader } from "../../binary/reader.ts";
import { badInput } from "../../core/errors.ts";
import { checkLimit } from "../../core/limits.ts";
import type { Task } from "../../core/task.ts";
import { hex } from "../../core/text.ts";

/** A plain image: this, the entry address, then code. */
const MAGIC = [0x12, 0x34, 0xab, 0xcd];
const HEADER_SIZE = 8;

/** Where the boot ROM puts an image, header and all, and how much RAM lies above that. */
export const LOAD_ADDRESS = 0x480000;
const ROOM = 0x180000;

/** A wrapped image: its kind, this, the stored size and the plain size. */
const WRAPPER_MAGIC = [0xc0, 0xff, 0xab];
const UNWRAPPERS = new Map([
  [0x01, unpackLzss],
  [0x02, unpackCybikoLz],
  [0xff, unscramble],
]);

const unwrapperOf = (bytes: Uint8Array): typeof unscramble | undefined =>
  hasMagic(bytes, WRAPPER_MAGIC, 1) ? UNWRAPPERS.get(bytes[0]) : undefined;

export function isBootImage(bytes: Uint8Array): boolean {
  return hasMagic(bytes, MAGIC) || unwrapperOf(bytes) !== undefined;
}

/** Takes off any wrappers, and finds where the program starts. */
export function readBootImage(bytes: Uint8Array, task: Task): { image: Uint8Array; entry: number } {
  let image = bytes;
  for (let depth = 1, unwrap = unwrapperOf(image); unwrap; depth++, unwrap = unwrapperOf(image)) {
    checkLimit(task.limits, "maxNesting", depth);
    const file = new ByteReader(image).skip(4);
    const [storedSize, plainSize] = [file.u32be(), file.u32be()];
    checkRoom(plainSize);
    checkLimit(task.limits, "maxBytes", plainSize);
    image = unwrap(file.chunk(storedSize), plainSize);
  }
  checkRoom(image.length);
  const entry = new ByteReader(image).expect(MAGIC, "a Cybiko boot image").u32be() & 0xffffff;
  if (entry < LOAD_ADDRESS + HEADER_SIZE || entry >= LOAD_ADDRESS + image.length) {
    throw badInput(`the entry address ${hex(entry, 6)} is not in the image`, {
      place: "offset 4",
      remedy: `link it for the Xtreme, with its header at ${hex(LOAD_ADDRESS)}`,
    });
  }
  return { image, entry };
}

function checkRoom(size: number): void {
  if (size > ROOM) throw badInput(`an image of ${size} bytes does not fit the Xtreme's ${ROOM}`);
}

/** A byte of flags, lowest first, for each eight items: 1 for a literal, 0 for a 12-bit distance and a length. */
function unpackLzss(stream: ByteReader, size: number): Uint8Array {
  const data = new Uint8Array(size);
  for (let at = 0, flags = 1; at < size; flags >>= 1) {
    if (flags === 1) flags = 0x100 | stream.u8();
    if (flags & 1) {
      data[at++] = stream.u8();
      continue;
    }
    const [low, high] = stream.window(2);
    const [distance, end] = [low | ((high >> 4) << 8), at + (high & 15) + 3];
    if (distance === 0 || distance > at || end > size) {
      throw stream.error("a copy lies outside the data", "the file is damaged");
    }
    for (; at < end; at++) data[at] = data[at - distance];
  }
  return data;
}

/** The form that is sent over USB. */
function unscramble(stream: ByteReader, size: number): Uint8Array {
  let key = 0x1649b442;
  return stream.window(size).map((byte) => {
    key = (Math.imul(key, 0x343fd) + 0x269ec3) | 0;
    return byte ^ (key >> 16);
  });
}
