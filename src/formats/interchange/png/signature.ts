import { hasMagic } from "../../../binary/bytes.ts";
import { ByteReader } from "../../../binary/reader.ts";

export const SIGNATURE = "\x89PNG\r\n\x1a\n";

/** Whether a PNG announces an animation, which it must do before its pixels. */
export function isAnimated(bytes: Uint8Array): boolean {
  if (!hasMagic(bytes, SIGNATURE)) return false;
  const file = new ByteReader(bytes);
  for (let at = SIGNATURE.length; at + 8 <= bytes.length; ) {
    at += file.seek(at).u32be() + 12;
    const type = file.latin1(4);
    if (type === "acTL" || type === "IDAT") return type === "acTL";
  }
  return false;
}
