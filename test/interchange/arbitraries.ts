// The pictures that each interchange format must store exactly under each of its options.
import fc from "fast-check";
import { pictures } from "../../src/testing/arbitraries/index.ts";

const side = fc.integer({ min: 1, max: 37 });

/** With no mask, which may need one more entry than the palette has. */
const indexed = (size, { colors, transparency } = {}) =>
  pictures({ size, kind: "indexed", maxColors: colors, transparency }).filter(({ mask }) => !mask);

/** `restyle` narrows a pixel's red, green and blue. */
const direct = (size, { transparency, restyle = (levels) => levels } = {}) =>
  pictures({ size, kind: "rgba", transparency }).map((picture) => {
    const rgba = picture.rgba.slice();
    for (let at = 0; at < rgba.length; at += 4) rgba.set(restyle([...rgba.subarray(at, at + 3)]), at);
    return { ...picture, rgba };
  });

const widen = (level, bits) => Math.round(((level % 2 ** bits) * 255) / (2 ** bits - 1));
const greys = (bits) => (levels) => levels.map(() => widen(levels[2], bits));
const shallow =
  (...bits) =>
  (levels) =>
    levels.map((level, i) => widen(level, bits[i]));
const any = (size, traits) => pictures({ size, ...traits });

/** A kind of picture, with the options under which a format must store it. */
const fits = (picture, traits, set = {}) => ({ picture: (size) => picture(size, traits), set });

const PNG_CASES = [
  fits(any, { transparency: "full" }),
  fits(any, { transparency: "full" }, { depth: 16 }),
  ...[1, 2, 4, 8].map((depth) => fits(direct, { restyle: greys(depth) }, { colorType: "grey", depth })),
  fits(direct, { restyle: greys(8) }, { colorType: "grey", depth: 16 }),
  ...[8, 16].flatMap((depth) => [
    fits(direct, { restyle: greys(8), transparency: "full" }, { colorType: "grey-alpha", depth }),
    fits(any, {}, { colorType: "rgb", depth }),
    fits(any, { transparency: "full" }, { colorType: "rgba", depth }),
  ]),
];

const PNG_SETTINGS = {
  interlace: fc.boolean(),
  filter: fc.constantFrom("auto", "none", "sub", "up", "average", "paeth", "adaptive"),
  level: fc.nat(9),
  strategy: fc.constantFrom("default", "filtered", "huffman", "rle", "fixed"),
  idatSize: fc.constantFrom(7, 100, 65536),
};

export const LOSSLESS = {
  png: {
    cases: [
      ...PNG_CASES,
      ...[1, 2, 4, 8].map((depth) => fits(indexed, { colors: 2 ** depth, transparency: "full" }, { depth })),
    ],
    settings: PNG_SETTINGS,
  },
  apng: { cases: PNG_CASES, settings: PNG_SETTINGS, frames: 3 },
  gif: {
    cases: [
      fits(indexed),
      fits(indexed, { transparency: "binary" }),
      fits(indexed, { colors: 3, transparency: "binary" }),
    ],
    settings: { deltas: fc.boolean() },
    frames: 4,
  },
  bmp: {
    cases: [
      ...[false, true].flatMap((topDown) => [
        fits(any, { transparency: "full" }, { topDown }),
        fits(any, {}, { topDown }),
        ...[1, 4, 8].map((depth) => fits(indexed, { colors: 2 ** depth }, { depth, topDown })),
        ...[24, 32].map((depth) => fits(any, {}, { depth, topDown })),
      ]),
      fits(indexed, { colors: 16 }, { compression: "rle4" }),
      fits(indexed, {}, { compression: "rle8" }),
      fits(indexed, {}, { compression: "rle" }),
      fits(any, {}, { compression: "bitfields" }),
      fits(direct, { restyle: shallow(5, 5, 5) }, { depth: 16 }),
      fits(direct, { restyle: shallow(5, 6, 5) }, { bitFields: "r5g6b5" }),
      fits(direct, { restyle: shallow(5, 5, 5), transparency: "binary" }, { bitFields: "a1r5g5b5" }),
      fits(direct, { restyle: shallow(4, 4, 4), transparency: "binary" }, { bitFields: "a4r4g4b4" }),
    ],
  },
  tiff: {
    cases: [{}, { rowsPerStrip: 3 }, { tileWidth: 16, tileHeight: 32 }].flatMap((blocks) => [
      fits(any, { transparency: "full" }, blocks),
      fits(direct, { restyle: greys(1) }, { ...blocks, colorType: "bilevel" }),
      fits(direct, { restyle: greys(8) }, { ...blocks, colorType: "grey" }),
      fits(indexed, {}, { ...blocks, colorType: "indexed" }),
      fits(any, {}, { ...blocks, colorType: "rgb" }),
    ]),
    settings: {
      compression: fc.constantFrom("none", "packbits", "deflate"),
      byteOrder: fc.constantFrom("little", "big"),
    },
    frames: 3,
  },
  pcx: {
    cases: [
      fits(any),
      ...[1, 4, 8].map((depth) => fits(indexed, { colors: 2 ** depth }, { depth })),
      fits(any, {}, { depth: 24 }),
      fits(any, { transparency: "full" }, { depth: 32 }),
    ],
  },
  yziform: {
    cases: [fits(any, { transparency: "binary" })],
    settings: { inPlace: fc.constantFrom("auto", "never", "always"), gzip: fc.boolean() },
    frames: 3,
  },
};

/** A document, and options under which the format loses none of it. */
export function writable(id, cases = LOSSLESS[id].cases) {
  const { settings = {}, frames = 1 } = LOSSLESS[id];
  return fc
    .tuple(fc.constantFrom(...cases), fc.record({ width: side, height: side }))
    .chain(([{ picture, set }, size]) =>
      fc.record({
        document: fc.record({
          frames: fc.array(fc.record({ content: picture(size) }), { minLength: 1, maxLength: frames }),
        }),
        set: fc.record(settings).map((common) => ({ ...common, ...set })),
      }),
    );
}

/** Frames on one palette, each the last with a rectangle painted over it, as a sprite's are. */
export const animation = fc.record({ width: side, height: side }).chain((size) => {
  const stroke = fc.record({ x: fc.nat(size.width - 1), y: fc.nat(size.height - 1), side, index: fc.nat(255) });
  return fc
    .tuple(indexed(size, { colors: 6, transparency: "binary" }), fc.array(stroke, { minLength: 1, maxLength: 5 }))
    .map(([first, strokes]) => {
      const drawn = [first];
      for (const { x, y, side, index } of strokes) {
        const within = (at, from) => at >= from && at < from + side;
        const painted = (i) => within(i % size.width, x) && within(Math.floor(i / size.width), y);
        const indices = drawn.at(-1).indices.map((old, i) => (painted(i) ? index % first.palette.length : old));
        drawn.push({ ...first, indices });
      }
      return { frames: drawn.map((content, i) => ({ content, duration: 20 + i * 30 })) };
    });
});
