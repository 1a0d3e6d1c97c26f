// For formats that store indices without their colours, so that the palette is the user's to give.
import { sameValues } from "../binary/bytes.ts";
import type { Holds } from "../formats/format.ts";
import type { FitSettings } from "../modes/mode.ts";
import { GREY_RAMP, grey } from "../picture/color.ts";
import { sharePalette } from "../picture/compose.ts";
import { type IndexedPicture, indexedPicture, type Palette, type Picture, placementOf } from "../picture/picture.ts";
import { alphaOf } from "../picture/pixels.ts";
import { indicesIn } from "./reduce.ts";

export async function toBareIndices(
  pictures: readonly Picture[],
  { indicesOnly }: Holds,
  settings: FitSettings,
): Promise<IndexedPicture[]> {
  const own = ownPalette(pictures, settings.palette);
  if (!own && !settings.palette)
    settings.task.warn("the format stores no colours, so grey n is index n; give its palette with --palette");
  const palette = own ?? settings.palette ?? GREY_RAMP;
  const results: IndexedPicture[] = [];
  for (const picture of pictures) {
    const alpha = alphaOf(picture);
    const zeroIsClear = indicesOnly === "zero-is-clear" || (indicesOnly === "zero-may-be-clear" && alpha !== undefined);
    const kept = own && picture.kind === "indexed" ? picture.indices : undefined;
    // In indexed art with nothing marked as clear, index 0 is how the artist says so.
    const needsMove = zeroIsClear && alpha && kept?.some((index, i) => index === 0 && alpha[i] !== 0);
    const first = Number(zeroIsClear && palette.length > 1);
    const found = kept && !needsMove ? undefined : await indicesIn(picture, palette.subarray(first), settings);
    const indices = new Uint8Array(picture.width * picture.height).map((_, i) => {
      if (zeroIsClear && alpha?.[i] === 0) return 0;
      return kept?.[i] || (found ? found[i] + first : 0);
    });
    const clear = zeroIsClear ? { paletteAlpha: Uint8Array.of(0) } : alpha && { mask: alpha };
    results.push({
      ...indexedPicture(picture.width, picture.height, indices, palette),
      ...placementOf(picture),
      ...clear,
    });
  }
  return results;
}

/** The pictures' palette, if their indices can be taken as they are. */
function ownPalette(pictures: readonly Picture[], given: Palette | undefined): Palette | undefined {
  if (!sharePalette(pictures)) return undefined;
  const { palette } = pictures[0];
  // Tools reorder a grey picture's palette at will, and then its levels are what count.
  const expected = given ?? (palette.every((color) => color === grey(color & 255)) ? GREY_RAMP : palette);
  return sameValues(palette.subarray(0, expected.length), expected.subarray(0, palette.length)) ? palette : undefined;
}
