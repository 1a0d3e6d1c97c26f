import { hasMagic } from "../../src/binary/bytes.ts";
import { crc32 } from "../../src/binary/crc32.ts";
import { BOOT_BLOCK_SIZE, bootChecksum } from "../../src/capture/amiga/signatures.ts";

const XPK_HEADER_SIZE = 36;

/** Makes a changed file's checksums right again, in place, so that its reader goes on to the change. */
export function repairChecksums(bytes: Uint8Array): Uint8Array {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (hasMagic(file, "\x89PNG")) repairPng(file);
  if (hasMagic(file, "XPKF")) repairXpk(file);
  if (hasMagic(file, "DOS") && file.length >= BOOT_BLOCK_SIZE) file.writeUInt32BE(bootChecksum(file), 4);
  if (hasMagic(file, "RETROSHOT STATE")) file.writeUInt32LE(crc32(file.subarray(0, -4)), file.length - 4);
  return bytes;
}

function repairPng(file: Buffer): void {
  for (let at = 8; at + 12 <= file.length; ) {
    const end = at + 8 + file.readUInt32BE(at);
    if (end + 4 > file.length) return;
    at = file.writeUInt32BE(crc32(file.subarray(at + 4, end)) >>> 0, end);
  }
}

function repairXpk(file: Buffer): void {
  for (let at = XPK_HEADER_SIZE; at + 8 <= file.length; ) {
    const size = file.readUInt16BE(at + 4);
    const block = file.subarray(at + 8, at + 8 + size);
    file.writeUInt16BE(
      block.reduce((sum, byte, i) => sum ^ (i & 1 ? byte : byte << 8), 0),
      at + 2,
    );
    at += 8 + size + (-size & 3);
  }
}
