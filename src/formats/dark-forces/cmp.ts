import { rgb, toLab } from "../../picture/color.ts";
import { type IndexedPicture, indexedPicture, type Palette } from "../../picture/picture.ts";
import { type Document, keptField, single } from "../document.ts";
import { defineFormat } from "../format.ts";
import { STRAY_BYTES } from "./palettes.ts";
import { fullPalette } from "./pictures.ts";

const COLORS = 256;
const LEVELS = 32;
const TABLE_SIZE = COLORS * LEVELS;
const HEADLAMP_SIZE = 128;

const headlamp = keptField<Uint8Array>("darkForcesHeadlamp");

/** For each light level, the index that stands in for each colour. As a picture it has a row a level, darkest first. */
export const cmp = defineFormat({
  id: "df-cmp",
  name: "Dark Forces light table",
  family: "dark-forces",
  extensions: ["cmp"],
  pictures: "indexed",
  holds: { size: { width: COLORS, height: LEVELS }, indicesOnly: "any", palette: true },
  readOptions: {
    light: {
      type: "integer",
      min: 0,
      max: LEVELS - 1,
      description: "give the palette at this light level, not the table",
    },
  },
  options: {
    glowing: {
      type: "integer",
      min: 0,
      max: COLORS,
      default: 32,
      description: "in a table made from a palette, the first entries that never darken",
    },
  },
  sniff(bytes) {
    const stray = bytes.length - TABLE_SIZE - HEADLAMP_SIZE;
    if (stray < 0 || stray > STRAY_BYTES) return "no";
    return bytes.subarray(TABLE_SIZE, TABLE_SIZE + HEADLAMP_SIZE).every((level) => level < LEVELS)
      ? "possible"
      : "by-name";
  },
  decode(file, { light }, context) {
    const table = indexedPicture(COLORS, LEVELS, file.bytes(TABLE_SIZE), fullPalette(context));
    const kept = headlamp.keep(file.window(Math.max(HEADLAMP_SIZE, file.remaining)));
    if (light === undefined) return { ...single(table), kept };
    return { frames: [], palette: table.palette.map((_, i) => table.palette[table.indices[light * COLORS + i]]) };
  },
  readHints: ({ frames, palette }) => ({ palette: frames[0]?.content.palette ?? palette }),
  storedPart: (document, { glowing }) => single(tableOf(document, glowing)),
  encode(out, document, { glowing }) {
    const evenFalloff = new Uint8Array(HEADLAMP_SIZE).map((_, distance) => (distance * LEVELS) / HEADLAMP_SIZE);
    out.bytes(tableOf(document, glowing).indices).bytes(headlamp.of(document) ?? evenFalloff);
  },
});

function tableOf({ frames, palette = Uint32Array.of(0) }: Document<IndexedPicture>, glowing: number): IndexedPicture {
  return frames[0]?.content ?? darken(palette.subarray(0, COLORS), glowing);
}

function darken(palette: Palette, glowing: number): IndexedPicture {
  const labs = [...palette].map(toLab);
  const nearest = (color: number): number => {
    const [l, a, b] = toLab(color);
    const distances = labs.map((lab) => (lab[0] - l) ** 2 + (lab[1] - a) ** 2 + (lab[2] - b) ** 2);
    return distances.indexOf(Math.min(...distances));
  };
  const indices = new Uint8Array(TABLE_SIZE).map((_, at) => {
    const [index, level] = [at % COLORS, Math.floor(at / COLORS)];
    if (index >= palette.length) return 0;
    if (index < glowing || level === LEVELS - 1) return index;
    const lit = (shift: number): number => Math.round((((palette[index] >> shift) & 255) * level) / (LEVELS - 1));
    return nearest(rgb(lit(16), lit(8), lit(0)));
  });
  return indexedPicture(COLORS, LEVELS, indices, palette);
}
