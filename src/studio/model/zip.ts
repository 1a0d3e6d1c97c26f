import { crc32 } from "../../binary/crc32.ts";
import { ByteWriter } from "../../binary/writer.ts";
import { encodeText } from "../../core/text.ts";
import type { NamedFile } from "./files.ts";

const SIGNATURES = { file: 0x04034b50, listing: 0x02014b50, end: 0x06054b50 };
const VERSION = 10;
const UTF8_NAMES = 0x800;
const STORED = 0;
const MIDNIGHT = 0;
const FIRST_OF_1980 = 0x21;

/** An uncompressed zip file, as browsers hinder a page that saves several files at once. */
export function zip(files: readonly NamedFile[]): Uint8Array {
  const [out, listing] = [new ByteWriter(), new ByteWriter()];
  for (const { name, bytes } of files) {
    const nameBytes = encodeText(name);
    const facts = new ByteWriter().u16le(VERSION).u16le(UTF8_NAMES).u16le(STORED).u16le(MIDNIGHT).u16le(FIRST_OF_1980);
    facts.u32le(crc32(bytes)).u32le(bytes.length).u32le(bytes.length).u16le(nameBytes.length).u16le(0);
    const header = facts.finish();
    const noCommentOrAttributes = new Uint8Array(10);
    listing.u32le(SIGNATURES.listing).u16le(VERSION).bytes(header).bytes(noCommentOrAttributes);
    listing.u32le(out.length).bytes(nameBytes);
    out.u32le(SIGNATURES.file).bytes(header).bytes(nameBytes).bytes(bytes);
  }
  const start = out.length;
  out.bytes(listing.finish()).u32le(SIGNATURES.end).u32le(0).u16le(files.length).u16le(files.length);
  return out.u32le(listing.length).u32le(start).u16le(0).finish();
}
