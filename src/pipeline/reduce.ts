import { sameValues } from "../binary/bytes.ts";
import type { FitSettings } from "../modes/mode.ts";
import { sharePalette } from "../picture/compose.ts";
import { type IndexedPicture, indexedPicture, type Palette, type Picture, placementOf } from "../picture/picture.ts";
import { alphaOf, colorsOf, transparencyOf } from "../picture/pixels.ts";

const quantizer = (): Promise<typeof import("../quantize/index.ts")> => import("../quantize/index.ts");

/** Gives pictures one palette: the given one, their own if it is small enough, or else the best that can be found. */
export async function toSharedPalette(
  pictures: readonly Picture[],
  most: number,
  settings: FitSettings,
): Promise<IndexedPicture[]> {
  const { palette: given, task } = settings;
  if (sharePalette(pictures) && !pictures.some(({ mask }) => mask)) {
    const own = pictures[0].palette;
    if (given ? sameValues(own, given) : own.length <= most) return [...pictures];
  }
  const clear = pictures.some((picture) => transparencyOf(picture) !== "none");
  const colors = most - Number(clear);
  const palette =
    given ??
    usedColors(pictures, colors) ??
    (await (await quantizer()).choosePalette(pictures, { ...settings, colors }));
  const results: IndexedPicture[] = [];
  for (const picture of pictures) {
    task.progress("reducing colours", results.length / pictures.length);
    const alpha = alphaOf(picture);
    const indices = await indicesIn(picture, palette, settings);
    if (transparencyOf(picture) === "full") task.lose("partly transparent pixels made clear or opaque");
    const indexed = { ...indexedPicture(picture.width, picture.height, indices, palette), ...placementOf(picture) };
    results.push(clear ? withClearPixels(indexed, alpha, given === undefined) : indexed);
  }
  return results;
}

/** Each pixel's entry in a palette: the very colour if all are there, or else dithered. */
export async function indicesIn(picture: Picture, palette: Palette, settings: FitSettings): Promise<Uint8Array> {
  const exact = lookUp(picture, alphaOf(picture), palette);
  if (exact) return exact;
  settings.task.lose(`colours reduced to ${palette.length}`);
  return (await (await quantizer()).reduceToPalette(picture, palette, settings)).indices;
}

/** Clear pixels get an entry of their own, or a mask where the user's palette must stay as it is. */
function withClearPixels(picture: IndexedPicture, alpha: Uint8Array | undefined, mayGrow: boolean): IndexedPicture {
  const mask = alpha?.map((opacity) => opacity >> 7);
  if (!mayGrow) return mask ? { ...picture, mask } : picture;
  const entry = picture.palette.length;
  return {
    ...picture,
    indices: mask ? picture.indices.map((index, i) => (mask[i] ? index : entry)) : picture.indices,
    palette: Uint32Array.of(...picture.palette, 0),
    paletteAlpha: new Uint8Array(entry + 1).fill(255, 0, entry),
  };
}

/** The colours of all visible pixels in order of use, if there are few enough. */
function usedColors(pictures: readonly Picture[], most: number): Palette | undefined {
  const used = new Set<number>();
  for (const picture of pictures) {
    const [colors, alpha] = [colorsOf(picture), alphaOf(picture)];
    for (let i = 0; i < colors.length; i++) {
      if (alpha?.[i] !== 0 && used.add(colors[i]).size > most) return undefined;
    }
  }
  return Uint32Array.from(used.size > 0 ? used : [0]);
}

/** Each pixel's place in the palette, if all that are visible have one. */
function lookUp(picture: Picture, alpha: Uint8Array | undefined, palette: Palette): Uint8Array | undefined {
  const places = new Map([...palette].map((color, i) => [color, i] as const).reverse());
  const colors = colorsOf(picture);
  const indices = new Uint8Array(colors.length);
  for (let i = 0; i < colors.length; i++) {
    const place = places.get(colors[i]);
    if (place === undefined && alpha?.[i] !== 0) return undefined;
    indices[i] = place ?? 0;
  }
  return indices;
}
