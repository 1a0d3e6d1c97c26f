import { badInput, usage } from "../../../core/errors.ts";
import { rgb } from "../../../picture/color.ts";
import type { Palette } from "../../../picture/picture.ts";
import type { Document } from "../../document.ts";
import { type Line, lineError, quoted } from "../text-lines.ts";

export const PALETTE_FILE = { family: "palette", holds: { frames: "none", palette: true } } as const;

export const OPACITY_LOSS = "the opacity of the palette's colours is dropped";

export const NAME_OPTION = { type: "text", description: "The name that an editor shows for the palette" } as const;

export function paletteDocument(colors: ArrayLike<number>, name?: string): Document {
  if (colors.length === 0) throw badInput("the palette has no colours");
  return { frames: [], palette: Uint32Array.from(colors), ...(name && { options: { paletteName: name } }) };
}

export function paletteIn({ palette }: Document): Palette {
  if (!palette?.length) throw usage("there is no palette to write");
  return palette;
}

export function withoutComments(lines: readonly Line[]): Line[] {
  return lines.filter(({ text }) => !/^(#|;|\/\/)/.test(text));
}

/** Reads a line that starts with red, green and blue, and gives the words that follow. */
export function readLevels(line: Line, radix: 10 | 16): { color: number; rest: string[] } {
  const words = line.text.split(/[\s,]+/);
  const digits = radix === 10 ? /^\d+$/ : /^[\da-f]+$/i;
  const levels = words.slice(0, 3).map((word) => (digits.test(word) ? Number.parseInt(word, radix) : Number.NaN));
  if (levels.length < 3 || !levels.every((level) => level <= 255)) {
    const range = radix === 10 ? "0 to 255" : "00 to FF";
    throw lineError(line, `${quoted(line.text)} is not a colour`, `write red, green and blue from ${range}`);
  }
  return { color: rgb(levels[0], levels[1], levels[2]), rest: words.slice(3) };
}
