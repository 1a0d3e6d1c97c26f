// What a format declares is enough to make its test cases.
import fc from "fast-check";
import { usage } from "../../core/errors.ts";
import type { OptionSpec, OptionSpecs, OptionValue, OptionValues } from "../../core/options.ts";
import type { Content, Document, Sound } from "../../formats/document.ts";
import type { Format, Holds } from "../../formats/format.ts";
import { GREY_RAMP } from "../../picture/color.ts";
import type { Picture, Size } from "../../picture/picture.ts";
import { formatOf } from "../round-trip.ts";
import { type PictureConstraints, palettes, pictureSeries, type Series } from "./pictures.ts";
import { printedBriefly } from "./printing.ts";
import { type ScreenConstraints, screenSeries } from "./screens.ts";
import { USUAL_LARGEST } from "./sizes.ts";
import { between, fields, sometimes, values } from "./values.ts";

const MOST_FRAMES = 4;
const FARTHEST = 40;
const MOST_SAMPLES = 300;
/** Numeric options stay this near their least value: the greatest may ask for gigabytes. */
const OPTION_RANGE = 300;

/** Documents within what a format says that it holds: its screens or pictures, a palette, or sound. */
export function documents(format: string | Format, constraints: ScreenConstraints = {}): fc.Arbitrary<Document> {
  return printedBriefly(documentsFor(formatOf(format), constraints));
}

function documentsFor({ id, modes, pictures, holds = {} }: Format, given: ScreenConstraints): fc.Arbitrary<Document> {
  const within = { ...constraintsOf(holds), ...given };
  if (modes) {
    const each = modes.map((mode) => framed(screenSeries([mode], within), holds));
    return fc.oneof({ withCrossShrink: true }, ...each);
  }
  if (pictures) return framed(picturesFor(pictures, holds, within), holds);
  if (holds.palette) return palettes({ maxColors: holds.colors }).map((palette) => ({ frames: [], palette }));
  if (holds.sound) return sounds().map((sound) => ({ frames: [], sound }));
  throw usage(`${id} does not say what it holds`, { remedy: "give it modes or pictures" });
}

function constraintsOf({ size, largest, transparency }: Holds): ScreenConstraints {
  if (!largest) return { size, transparency };
  const within = (side: keyof Size): number => Math.min(largest[side], USUAL_LARGEST[side]);
  return { size, transparency, largest: { width: within("width"), height: within("height") } };
}

function picturesFor(kinds: Format["pictures"], holds: Holds, within: PictureConstraints): Series<Picture> {
  const indexed = kinds === "indexed" ? { kind: "indexed" as const, maxColors: holds.colors } : {};
  if (!holds.indicesOnly) return pictureSeries({ ...within, ...indexed });
  // Such a file has no colours, and may have no other way to be clear than index 0.
  const series = pictureSeries({ ...within, kind: "indexed", minColors: 256, transparency: "none" });
  const clear = holds.indicesOnly === "zero-is-clear" ? fc.constant(true) : fc.boolean();
  return (frames) =>
    fc.tuple(series(frames), clear).map(([all, zeroIsClear]) => {
      const alpha = zeroIsClear && holds.transparency && { paletteAlpha: Uint8Array.of(0) };
      return all.map((picture) => ({ ...picture, palette: GREY_RAMP, ...alpha }));
    });
}

function framed(series: Series<Content>, { frames = "one", offsets }: Holds): fc.Arbitrary<Document> {
  const alike = series(frames === "many" || frames === "animation" ? MOST_FRAMES : 1);
  const unrelated = fc.array(series(1), { minLength: 2, maxLength: MOST_FRAMES }).map((each) => each.flat());
  const contents = frames === "many" ? fc.oneof({ withCrossShrink: true }, alike, unrelated) : alike;
  const corner = sometimes(fields({ x: fc.nat(FARTHEST), y: fc.nat(FARTHEST) }), offsets === true);
  const corners = fc.array(corner, { minLength: MOST_FRAMES, maxLength: MOST_FRAMES });
  const timing = frames === "animation" && { duration: 100 };
  return fc.tuple(contents, corners).map(([all, places]) => ({
    frames: all.map((content, i) => ({ content: places[i] ? { ...content, offset: places[i] } : content, ...timing })),
  }));
}

function sounds(): fc.Arbitrary<Sound> {
  const parts = fields({
    length: between(1, MOST_SAMPLES),
    sampleRate: between(1, 65_535),
    channels: fc.array(values(MOST_SAMPLES, 1 << 16), { minLength: 1, maxLength: 2 }),
    mask: fc.constantFrom(0xff00, 0xffff),
    loopStart: sometimes(fc.nat(MOST_SAMPLES)),
  });
  return parts.map(({ length, sampleRate, channels, mask, loopStart }) => ({
    sampleRate,
    channels: channels.map((samples) => Int16Array.from(samples.subarray(0, length), (sample) => sample & mask)),
    ...(loopStart !== undefined && { loop: { start: loopStart % length, end: length } }),
  }));
}

/** Values for up to three of some declared options. Free text is left alone, as only its owner knows its syntax. */
export function optionValues(specs: OptionSpecs = {}): fc.Arbitrary<OptionValues> {
  const entries = Object.entries(specs).flatMap(([name, spec]) =>
    spec.type === "text" ? [] : valueFor(spec).map((value): [string, OptionValue] => [name, value]),
  );
  if (entries.length === 0) return fc.constant({});
  return fc.array(fc.oneof(...entries), { maxLength: 3 }).map(Object.fromEntries);
}

function valueFor(spec: Exclude<OptionSpec, { type: "text" }>): fc.Arbitrary<OptionValue> {
  switch (spec.type) {
    case "boolean":
      return fc.boolean();
    case "choice":
      return fc.constantFrom(...spec.choices);
    case "address":
      return fc.oneof(fc.constant("none"), fc.nat(0xffff));
    case "integer":
      return between(spec.min, Math.min(spec.max, spec.min + OPTION_RANGE));
    case "number":
      return fc.double({ min: spec.min, max: spec.max, noNaN: true });
  }
}
