import { sameValues } from "../../binary/bytes.ts";
import type { ByteReader } from "../../binary/reader.ts";
import { rgb } from "../../picture/color.ts";
import type { Palette } from "../../picture/picture.ts";
import { keptField } from "../document.ts";
import { defineFormat } from "../format.ts";
import { walks, within } from "./pictures.ts";

/** Five zeros are a PLTT of one colour. */
const TOO_SHORT_TO_TELL = 48;

const PAL_SIZE = 768;
/** Some tools left a few bytes after the end. */
export const STRAY_BYTES = 6;
const CHANNELS = [16, 8, 0];

const palTail = keptField<Uint8Array>("darkForcesPalTail");

const widen = (level: number): number => ((level & 63) << 2) | ((level & 63) >> 4);
const narrow = (level: number): number => Math.round(((level & 255) * 63) / 255);
const readColors = (file: ByteReader, length: number, toLevel = (level: number): number => level): Palette =>
  new Uint32Array(length).map(() => rgb(toLevel(file.u8()), toLevel(file.u8()), toLevel(file.u8())));
const asVga = (palette: Palette = new Uint32Array()): Palette =>
  palette.map((color) => rgb(widen(narrow(color >> 16)), widen(narrow(color >> 8)), widen(narrow(color))));

/** A level's 256 colours, with the VGA's six bits a channel. */
export const pal = defineFormat({
  id: "df-pal",
  name: "Dark Forces palette",
  family: "dark-forces",
  extensions: ["pal"],
  holds: { frames: "none", palette: true },
  sniff(bytes) {
    const sized = bytes.length >= PAL_SIZE && bytes.length <= PAL_SIZE + STRAY_BYTES;
    return sized && bytes.subarray(0, PAL_SIZE).every((level) => level < 64) ? "possible" : "no";
  },
  decode(file, _, context) {
    if (file.data.subarray(0, PAL_SIZE).some((level) => level > 63))
      context.warn("some levels are over 63, and are cut to six bits");
    return { frames: [], palette: readColors(file, 256, widen), kept: palTail.keep(file.rest()) };
  },
  storedPart: ({ palette }) => ({ frames: [], palette: asVga(palette) }),
  encode(out, document, _, context) {
    const { palette = new Uint32Array() } = document;
    within("the number of colours", palette.length, 0, 256);
    if (!sameValues(asVga(palette), palette)) context.lose("colours rounded to six bits a channel");
    for (const color of palette) out.bytes(CHANNELS.map((shift) => narrow(color >> shift)));
    out.fill(PAL_SIZE - out.length).bytes(palTail.of(document) ?? []);
  },
});

/** The cycles as they are stored: the game's unit of rate is not known, so they are not played. */
const plttCycles = keptField<Uint8Array>("darkForcesPlttCycles");

/** A range of a cutscene's colours. Those before it are given as black. */
export const pltt = defineFormat({
  id: "df-pltt",
  name: "Dark Forces cutscene palette",
  family: "dark-forces",
  extensions: ["plt", "pltt"],
  holds: { frames: "none", palette: true },
  options: { first: { type: "integer", min: 0, max: 255, default: 0, description: "the first entry to store" } },
  sniff: (bytes) => (walks(bytes, isPltt) ? (bytes.length < TOO_SHORT_TO_TELL ? "by-name" : "possible") : "no"),
  decode(file) {
    const [first, last] = [file.u8(), file.u8()];
    if (last < first) throw file.error("the palette ends before it starts");
    const palette = new Uint32Array(last + 1);
    palette.set(readColors(file, last - first + 1), first);
    const cycles = file.rest();
    return {
      frames: [],
      palette,
      options: { first },
      details: { cycles: cycles[0] ?? 0 },
      kept: plttCycles.keep(cycles),
    };
  },
  storedPart: ({ palette }, { first }) => ({ frames: [], palette: palette?.slice().fill(0, 0, first) }),
  encode(out, document, { first }) {
    const { palette = new Uint32Array() } = document;
    out.u8(first).u8(within("the last entry", palette.length - 1, first, 255));
    for (const color of palette.subarray(first)) out.bytes(CHANNELS.map((shift) => color >> shift));
    out.bytes(plttCycles.of(document) ?? [0]);
  },
});

function isPltt(file: ByteReader): boolean {
  const [first, last] = [file.u8(), file.u8()];
  if (last < first) return false;
  file.skip((last - first + 1) * 3);
  return file.remaining === 0 || file.u8() * 4 === file.remaining;
}
