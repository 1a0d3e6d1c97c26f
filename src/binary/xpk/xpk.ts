import { unsupported } from "../../core/errors.ts";
import { checkLimit, type Limits } from "../../core/limits.ts";
import type { ByteReader } from "../reader.ts";
import { ByteWriter } from "../writer.ts";
import { unpackDuke, unpackNuke } from "./nuke.ts";
import { unpackSqsh } from "./sqsh.ts";

type Unpacker = (block: ByteReader, size: number) => Uint8Array;

const stored: Unpacker = (block, size) => block.window(size);
const METHODS = new Map(Object.entries({ NUKE: unpackNuke, DUKE: unpackDuke, SQSH: unpackSqsh, NONE: stored }));

const Flag = { longHeaders: 1, password: 2, extraHeader: 4 } as const;
const Block = { stored: 0, packed: 1 } as const;
const DAMAGED = "the file is damaged";

/** An XPK file: a header that names the method, then blocks that are packed one by one. */
export function unpackXpk(file: ByteReader, limits: Limits): Uint8Array {
  const method = file.expect("XPKF", "an XPK file").skip(4).latin1(4);
  const size = file.u32be();
  const flags = file.skip(16).u8();
  file.skip(3);
  if (flags & Flag.extraHeader) file.skip(file.u16be());
  const name = method.replace(/[^ -~]/g, "?");
  const unpack = METHODS.get(method);
  const remedy = "unpack it first, with xfdDecrunch on an Amiga or with the tool ancient";
  if (flags & Flag.password) throw unsupported(`the file is packed with XPK ${name} and a password`, { remedy });
  if (!unpack) throw unsupported(`the file is packed with XPK ${name}, which retroshot cannot unpack`, { remedy });
  checkLimit(limits, "maxBytes", size);

  const out = new ByteWriter();
  const blockSize = (): number => (flags & Flag.longHeaders ? file.u32be() : file.u16be());
  while (out.length < size) {
    const [type, checksum, packedSize, rawSize] = [file.u8(), file.skip(1).u16be(), blockSize(), blockSize()];
    if (type > Block.packed || rawSize > size - out.length) throw file.error("the XPK blocks do not add up", DAMAGED);
    const block = file.chunk(packedSize);
    if (xorOfWords(block.data) !== checksum) throw block.error("an XPK block fails its checksum", DAMAGED);
    file.skip(-packedSize & 3);
    out.bytes((type === Block.stored ? stored : unpack)(block, rawSize));
  }
  return out.finish();
}

function xorOfWords(bytes: Uint8Array): number {
  return bytes.reduce((sum, byte, i) => sum ^ (i & 1 ? byte : byte << 8), 0);
}
