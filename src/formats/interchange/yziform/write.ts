import { ByteWriter } from "../../../binary/writer.ts";
import type { Task } from "../../../core/task.ts";
import type { Picture } from "../../../picture/picture.ts";
import { alphaOf, colorsOf } from "../../../picture/pixels.ts";
import type { Document } from "../../document.ts";
import { levelsOf } from "../samples.ts";
import { CLEAR_PIXEL, GZIP_BEGIN, type YziformOptions } from "./syntax.ts";

/** The label characters that cannot be taken for syntax. */
const ALPHABET = "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const [FIRST_VERSION, IN_PLACE_VERSION] = ["0.0.0a", "0.0.1e"];

export async function writeYziform(
  out: ByteWriter,
  { frames }: Document<Picture>,
  options: YziformOptions,
  task: Task,
): Promise<void> {
  const text = options.gzip ? new ByteWriter() : out;
  const plain =
    options.inPlace === "never" ||
    (options.inPlace === "auto" && frames.every(({ content }) => content.kind === "indexed"));
  text.latin1(`<Begin YZiForm Image Version ${plain && !options.gzip ? FIRST_VERSION : IN_PLACE_VERSION}>\n`);
  frames.forEach(({ content }, number) => {
    writePicture(text, content, options, (fraction) => task.progress("encode", (number + fraction) / frames.length));
  });
  if (!options.gzip) return;
  const packed = (await import("../../../binary/zlib.ts")).gzip(text.finish());
  out.latin1(`${GZIP_BEGIN}${packed.length}>`).bytes(packed);
}

function writePicture(
  out: ByteWriter,
  picture: Picture,
  { inPlace }: YziformOptions,
  onProgress: (fraction: number) => void,
): void {
  const { width, height } = picture;
  const [colors, alpha] = [colorsOf(picture), alphaOf(picture)];
  const shown = (pixel: number): boolean => alpha?.[pixel] !== 0;
  // Labels stand for indices where there is a palette, and otherwise for colours.
  const keys = picture.kind === "indexed" ? picture.indices : colors;
  const labelled =
    inPlace === "always"
      ? []
      : picture.kind === "indexed"
        ? [...picture.palette.keys()]
        : byFrequency(colors, shown, inPlace === "auto" ? 2 : 1);
  const labels = new Map(labelled.map((key, number) => [key, labelFor(number)]));

  out.latin1("<Definitions>\n");
  for (const [key, label] of labels) {
    out.latin1(`${label} = ${wideLevelsOf(picture.kind === "indexed" ? picture.palette[key] : key).join(",")}\n`);
  }
  out.latin1(`<Image ${width}, ${height}>\n`);
  for (let y = 0; y < height; y++) {
    onProgress(y / height);
    for (let pixel = y * width; pixel < (y + 1) * width; pixel++) {
      out.latin1(shown(pixel) ? (labels.get(keys[pixel]) ?? colorInPlace(colors[pixel])) : CLEAR_PIXEL);
    }
    out.latin1("\n");
  }
}

/** The colours that are used often enough, the commonest first so that they get the shortest labels. */
function byFrequency(colors: Uint32Array, shown: (pixel: number) => boolean, fewest: number): number[] {
  const uses = new Map<number, number>();
  colors.forEach((color, pixel) => {
    if (shown(pixel)) uses.set(color, (uses.get(color) ?? 0) + 1);
  });
  return [...uses]
    .filter(([, times]) => times >= fewest)
    .sort((a, b) => b[1] - a[1])
    .map(([color]) => color);
}

function labelFor(number: number): string {
  let label = "";
  for (let rest = number; rest >= 0; rest = Math.floor(rest / ALPHABET.length) - 1) {
    label = ALPHABET[rest % ALPHABET.length] + label;
  }
  return label.length === 1 ? label : `"${label}"`;
}

const wideLevelsOf = (color: number): number[] => levelsOf(color).map((level) => level * 257);

function colorInPlace(color: number): string {
  const digits = wideLevelsOf(color).map((level) => level.toString(16).padStart(4, "0"));
  return `"#${digits.join("").toUpperCase()}"`;
}
