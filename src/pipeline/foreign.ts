import { hasMagic, latin1 } from "../binary/bytes.ts";
import { decodeText } from "../core/text.ts";

const NAMES: Readonly<Record<string, string>> = {
  zip: "a zip archive",
  lzh: "an LHA archive",
  tar: "a tar archive",
  rar: "a RAR archive",
  "7z": "a 7-Zip archive",
  ico: "a Windows icon",
  cur: "a Windows cursor",
  exe: "a DOS or Windows executable",
  elf: "an ELF executable",
  pdf: "a PDF document",
};

/** Retro files that the file-type package does not know. */
const SIGNATURES: readonly [magic: string, name: string][] = [
  ["\xe3\x10\x00\x01", "an Amiga Workbench icon"],
  ["DMS!", "a DiskMasher disk archive"],
  ["LZX\0", "an LZX archive"],
  ["PSID", "a SID tune"],
  ["RSID", "a SID tune"],
  ["C64-TAPE-RAW", "a C64 tape image"],
  ["C64S tape", "a C64 tape archive"],
  ["GCR-1541", "a G64 disk image"],
];

export function isText(bytes: Uint8Array): boolean {
  const text = decodeText(bytes.subarray(0, 4096)).replace("\x1a", "");
  if (/[^\P{Cc}\t\n\f]/u.test(text)) return false;
  const plain = text.match(/[\t\n -~]/g)?.length ?? 0;
  // A flat picture can be one printable byte over and over.
  return plain > text.length * 0.85 && (/\s/.test(text) || new Set(text).size > Math.min(8, text.length / 4));
}

/** What a file that we do not read is, in words, if anyone can tell. */
export async function nameForeign(bytes: Uint8Array): Promise<string | undefined> {
  if (bytes.length === 0) return "an empty file";
  const signed = SIGNATURES.find(([magic]) => hasMagic(bytes, magic));
  if (signed) return signed[1];
  if (hasMagic(bytes, "FORM") && bytes.length >= 12)
    return `an IFF file of type ${JSON.stringify(latin1(bytes.subarray(8, 12)))}`;
  if (isText(bytes)) return "text";
  const { fileTypeFromBuffer } = await import("file-type");
  const type = await fileTypeFromBuffer(bytes).catch(() => undefined);
  // file-type takes any zlib stream for a disk image.
  if (!type || type.ext === "dmg") return undefined;
  return NAMES[type.ext] ?? `a file of type ${type.ext.toUpperCase()} (${type.mime})`;
}
