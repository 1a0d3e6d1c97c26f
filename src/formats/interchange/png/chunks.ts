import { hasMagic } from "../../../binary/bytes.ts";
import { crc32 } from "../../../binary/crc32.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import { ByteWriter } from "../../../binary/writer.ts";
import { unsupported } from "../../../core/errors.ts";
import type { Task } from "../../../core/task.ts";
import { SIGNATURE } from "./signature.ts";

export interface Chunk {
  type: string;
  body: ByteReader;
}

const CRITICAL = ["IHDR", "PLTE", "IDAT", "IEND"];
/** Ancillary by name, but the pixels would be wrong without them. */
const ESSENTIAL = ["fcTL", "fdAT"];
const FRAMING_SIZE = 12;

/** The chunks up to IEND, less ancillary ones with a wrong checksum. */
export function readChunks(file: ByteReader, task: Task): Chunk[] {
  if (hasMagic(file.data, "PNG", 1) && file.length >= SIGNATURE.length && !hasMagic(file.data, SIGNATURE)) {
    throw file.error("the PNG signature is damaged", "copy the file again as binary, not as text");
  }
  file.expect(SIGNATURE, "a PNG file");
  const chunks: Chunk[] = [];
  while (file.remaining >= FRAMING_SIZE) {
    const start = file.position;
    const [size, type] = [file.u32be(), file.latin1(4)];
    if (type === "IEND") return chunks;
    if (!/^[a-z]{4}$/i.test(type)) throw file.seek(start).error("a chunk has no name", "the file is damaged");
    const critical = /^[A-Z]/.test(type);
    const needed = critical || ESSENTIAL.includes(type);
    if (!needed && size + 4 > file.remaining) break;
    const body = file.chunk(size);
    if (crc32(file.data.subarray(start + 4, file.position)) !== file.u32be()) {
      if (needed) throw body.error(`the ${type} chunk fails its checksum`, "the file is damaged");
      task.warn(`the ${type} chunk fails its checksum and is ignored`);
    } else if (critical && !CRITICAL.includes(type)) {
      throw unsupported(`the ${type} chunk is not part of PNG`, { remedy: "save the picture as a standard PNG" });
    } else {
      chunks.push({ type, body });
    }
  }
  task.warn("the file ends without an IEND chunk");
  return chunks;
}

export function packChunk(type: string, body: Uint8Array | ByteWriter): Uint8Array {
  const data = body instanceof ByteWriter ? body.finish() : body;
  const name = new ByteWriter().latin1(type).finish();
  return new ByteWriter()
    .u32be(data.length)
    .bytes(name)
    .bytes(data)
    .u32be(crc32(data, crc32(name)))
    .finish();
}
