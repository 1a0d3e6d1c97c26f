/** How the Amiga's program files are told by content. It is apart from their loaders, which bring in the emulator. */
import { hasMagic } from "../../binary/bytes.ts";
import { ByteReader } from "../../binary/reader.ts";
import type { Confidence } from "../../core/confidence.ts";

export const DISK_SIZE = 901_120;
export const BOOT_BLOCK_SIZE = 1024;

export const isExecutable = (bytes: Uint8Array): boolean => hasMagic(bytes, [0, 0, 3, 0xf3, 0, 0, 0, 0]);

/** The long that makes the boot block add up to all ones, with the carries added back in. */
export function bootChecksum(disk: Uint8Array): number {
  const block = new ByteReader(disk);
  let sum = 0;
  while (block.position < BOOT_BLOCK_SIZE) {
    const long = block.u32be();
    if (block.position !== 8) sum += long;
  }
  while (sum > 0xffffffff) sum = (sum % 2 ** 32) + Math.floor(sum / 2 ** 32);
  return ~sum >>> 0;
}

export function isBootable(disk: Uint8Array): boolean {
  if (disk.length < BOOT_BLOCK_SIZE || !hasMagic(disk, "DOS")) return false;
  return new ByteReader(disk).seek(4).u32be() === bootChecksum(disk);
}

export function sniffDisk(bytes: Uint8Array): Confidence {
  if (isBootable(bytes) || (hasMagic(bytes, "DOS") && bytes.length % DISK_SIZE === 0)) return "certain";
  return hasMagic(bytes, "DOS") || bytes.length === DISK_SIZE ? "by-name" : "no";
}
