import { LCD_BYTES, LCD_ROW_BYTES } from "../../../devices/cybiko/hd66421.ts";
import type { ByteReader } from "../../binary/reader.ts";
import type { Confidence } from "../../core/confidence.ts";
import { usage } from "../../core/errors.ts";
import type { OptionSpecs, Resolved } from "../../core/options.ts";

export const DUMP_OPTIONS = {
  offset: { type: "integer", min: 0, max: 0xffffff, description: "where the screen starts in a longer dump" },
  bottomUp: { type: "boolean", default: false, description: "the bottom row is first, as in the LCD's own RAM" },
} as const satisfies OptionSpecs;

/** The screen in a dump: 100 rows of 40 bytes, top first. */
export function readDump(file: ByteReader, { offset, bottomUp }: Resolved<typeof DUMP_OPTIONS>): Uint8Array {
  if (offset === undefined && file.length > LCD_BYTES) {
    throw usage(`a Cybiko screen has ${LCD_BYTES} bytes, not ${file.length}`, {
      remedy: "say where it starts with --set offset=N",
    });
  }
  const rows = file.seek(offset ?? 0).bytes(LCD_BYTES);
  return bottomUp ? rows.map((_, i) => rows[LCD_BYTES - LCD_ROW_BYTES - i + 2 * (i % LCD_ROW_BYTES)]) : rows;
}

export function sniffFramebuffer(bytes: Uint8Array): Confidence {
  if (bytes.length !== LCD_BYTES) return "no";
  const isText = bytes.every((byte) => byte >= 9 && byte < 127);
  return !isText && rowsAreAlike(bytes) ? "possible" : "by-name";
}

/** In a picture, even a dithered one, four pixels are about as dark as those below. Noise averages 2.5 apart. */
function rowsAreAlike(bytes: Uint8Array): boolean {
  const darkness = bytes.map((byte) => (byte >> 6) + ((byte >> 4) & 3) + ((byte >> 2) & 3) + (byte & 3));
  const steps = darkness.subarray(LCD_ROW_BYTES).map((below, i) => Math.abs(below - darkness[i]));
  return steps.reduce((sum, step) => sum + step) < 2.2 * steps.length;
}
