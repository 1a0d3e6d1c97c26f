import { usage } from "../../../core/errors.ts";
import { type OptionValues, resolveOptions } from "../../../core/options.ts";
import { type Palette, type Size, sizeText } from "../../../picture/picture.ts";
import { smallestDepth } from "../samples.ts";
import { packChunk } from "./chunks.ts";
import { COLOR_TYPES, type Header, passesOf } from "./header.ts";
import { checkDepth } from "./layout.ts";
import { PNG_OPTIONS, type PngOptions } from "./options.ts";
import { startPixelStream } from "./pixel-stream.ts";
import { packPreamble } from "./preamble.ts";

export interface PngWriterSettings extends Size {
  /** Makes the file indexed. */
  palette?: Palette;
  paletteAlpha?: Uint8Array;
  /** The options of the `png` format, but for `interlace`. Without a palette, the default is RGBA of 8 bits. */
  set?: OptionValues;
  /** Takes the file's bytes in order, and may keep them. */
  write(bytes: Uint8Array): void;
}

export interface PngWriter {
  /** Takes the next row as one number a sample, from 0 to the highest of the depth. The array may be reused. */
  writeRow(samples: ArrayLike<number>): void;
  /** Finishes the file, once every row is written. */
  end(): void;
}

const LARGEST_SIDE = 2 ** 31 - 1;

export function startRowWriter(settings: PngWriterSettings): PngWriter {
  const { set = {}, write } = settings;
  const unknown = Object.keys(set).find((name) => !Object.hasOwn(PNG_OPTIONS, name));
  if (unknown) throw usage(`PNG has no option "${unknown}"`, { remedy: "`retroshot formats png` lists them" });
  const options = resolveOptions(PNG_OPTIONS, set);
  const header = headerFor(settings, options);
  write(packPreamble(header, options));
  const stream = startPixelStream(header, options, (body) => write(packChunk("IDAT", body)));
  const writeRow = stream.startPass(passesOf(header)[0]);
  const size = header.width * COLOR_TYPES[header.colorType].channels;
  const row = header.depth === 16 ? new Uint16Array(size) : new Uint8Array(size);
  const highest = (header.palette?.length ?? 2 ** header.depth) - 1;
  let [written, ended] = [0, false];
  return {
    writeRow(samples) {
      const place = `row ${written}`;
      if (written === header.height) throw usage(`the picture has only ${header.height} rows`, { place });
      if (samples.length !== size) throw usage(`a row takes ${size} samples, not ${samples.length}`, { place });
      row.set(samples);
      for (let i = 0; i < size; i++) {
        if (row[i] === samples[i] && row[i] <= highest) continue;
        throw usage(`sample ${i} is ${samples[i]}`, { place, remedy: `give a whole number from 0 to ${highest}` });
      }
      writeRow(row);
      written++;
    },
    end() {
      if (written < header.height) throw usage(`only ${written} of ${header.height} rows are written`);
      if (ended) return;
      ended = true;
      stream.end();
      write(packChunk("IEND", new Uint8Array(0)));
    },
  };
}

function headerFor(settings: PngWriterSettings, options: PngOptions): Header {
  const { width, height, palette, paletteAlpha } = settings;
  if (![width, height].every((side) => Number.isInteger(side) && side > 0 && side <= LARGEST_SIDE)) {
    throw usage(`a PNG cannot be ${sizeText(settings)}`);
  }
  if (options.interlace) throw usage("an interlaced PNG cannot be written row by row", { remedy: "use encode" });
  const colorType = options.colorType !== "auto" ? options.colorType : palette ? "indexed" : "rgba";
  if ((colorType === "indexed") !== Boolean(palette))
    throw usage("a palette goes with colorType indexed, and no other");
  const depth = options.depth === "auto" ? smallestDepth(palette?.length ?? 256) : Number(options.depth);
  checkDepth(colorType, depth);
  if (palette && !(palette.length > 0 && palette.length <= 1 << depth)) {
    throw usage(`a palette of ${depth} bits has 1 to ${1 << depth} colours, not ${palette.length}`);
  }
  return { width, height, colorType, depth, interlace: false, palette, paletteAlpha };
}
