/** Our viewer disks say, at the end of the boot block, what they show and which model they need. */
import { hasMagic } from "../../binary/bytes.ts";
import { ByteReader } from "../../binary/reader.ts";
import type { ByteWriter } from "../../binary/writer.ts";
import type { Size } from "../../picture/picture.ts";
import { BOOT_BLOCK_SIZE } from "./signatures.ts";

const MAGIC = "retroshot viewer";
const VERSION = 1;
export const LABEL_OFFSET = BOOT_BLOCK_SIZE - MAGIC.length - 6;

export interface ViewerLabel extends Size {
  aga: boolean;
}

export function writeViewerLabel(out: ByteWriter, { aga, width, height }: ViewerLabel): void {
  out.latin1(MAGIC).u8(VERSION).u8(+aga).u16be(width).u16be(height);
}

export function readViewerLabel(disk: Uint8Array): ViewerLabel | undefined {
  if (disk.length < BOOT_BLOCK_SIZE || !hasMagic(disk, MAGIC + String.fromCharCode(VERSION), LABEL_OFFSET))
    return undefined;
  const label = new ByteReader(disk).seek(LABEL_OFFSET + MAGIC.length + 1);
  return { aga: label.u8() !== 0, width: label.u16be(), height: label.u16be() };
}
