// A screen snapshot is an ordinary PNG with two texts: its format version, and the look of each colour number. PNG
// optimisers reorder palettes and change colour types, so the numbers are found from the colours, not the indices.
import { latin1 } from "../binary/bytes.ts";
import { badInput, unsupported } from "../core/errors.ts";
import type { Document } from "../formats/document.ts";
import { keptChunks, keywordOf } from "../formats/interchange/png/ancillary.ts";
import { colorText, parseColor } from "../picture/color.ts";
import type { Palette, Picture } from "../picture/picture.ts";
import { decode } from "../pipeline/decode.ts";
import { encode } from "../pipeline/encode.ts";
import { render } from "../pipeline/render.ts";

const VERSION = 1;
const VERSION_KEYWORD = "Retroshot screen";
const COLORS_KEYWORD = "Retroshot colors";
/** More than any device's fixed colours, and few enough for a text that is not compressed. */
const MOST_RECORDED = 64;

export interface Snapshot {
  picture: Picture;
  /** The look of each colour number when it was taken, if it still says. */
  colors?: Palette;
}

export async function encodeSnapshot(picture: Picture): Promise<Uint8Array> {
  const texts = [`${VERSION_KEYWORD}=${VERSION}`];
  if (picture.kind === "indexed" && picture.palette.length <= MOST_RECORDED) {
    texts.push(`${COLORS_KEYWORD}=${Array.from(picture.palette, colorText).join(" ")}`);
  }
  return (await encode(picture, { format: "png", set: { text: texts.join("\n") } })).bytes;
}

/** Any other picture file will do as a snapshot. */
export async function decodeSnapshot(bytes: Uint8Array, name?: string): Promise<Snapshot> {
  const document = await decode(bytes, { name });
  const version = Number(textOf(document, VERSION_KEYWORD) ?? VERSION);
  if (version > VERSION) {
    throw unsupported(`this snapshot has version ${version}`, { file: name, remedy: "upgrade retroshot" });
  }
  const colors = textOf(document, COLORS_KEYWORD)?.split(" ").map(parseColor) ?? [];
  if (!colors.every((color) => color !== undefined)) {
    throw badInput("the snapshot's list of colours is damaged", { file: name });
  }
  return { picture: render(document), ...(colors.length > 0 && { colors: Uint32Array.from(colors) }) };
}

function textOf(document: Document, keyword: string): string | undefined {
  const chunk = keptChunks.of(document)?.chunks.find((each) => each.type === "tEXt" && keywordOf(each) === keyword);
  return chunk && latin1(chunk.data.subarray(keyword.length + 1));
}
