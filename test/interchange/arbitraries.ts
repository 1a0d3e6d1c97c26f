import fc from "fast-check";

const ALPHAS = { none: fc.constant(255), binary: fc.constantFrom(0, 255, 255), full: fc.constantFrom(0, 1, 128, 255) };
const color = fc.integer({ min: 0, max: 0xffffff });
const side = fc.integer({ min: 1, max: 37 });

/** Values in runs, as pixel art has them, repeated to fill `length`. */
const inRuns = (value, length) =>
  fc
    .array(fc.tuple(value, fc.constantFrom(1, 1, 1, 2, 3, 9, 70)), { minLength: 1, maxLength: 60, size: "max" })
    .map((runs) => {
      const values = runs.flatMap(([item, times]) => new Array(times).fill(item));
      return Array.from({ length }, (_, i) => values[i % values.length]);
    });

export function indexed({ width, height }, { colors = 256, transparency = "none" } = {}) {
  const entry = fc.tuple(color, ALPHAS[transparency]);
  const count = fc.oneof(fc.constantFrom(1, 2, colors), fc.integer({ min: 1, max: colors }));
  return count.chain((length) =>
    fc
      .tuple(fc.array(entry, { minLength: length, maxLength: length }), inRuns(fc.nat(length - 1), width * height))
      .map(([entries, indices]) => ({
        kind: "indexed",
        width,
        height,
        indices: Uint8Array.from(indices),
        palette: Uint32Array.from(entries, ([rgb]) => rgb),
        ...(transparency !== "none" && { paletteAlpha: Uint8Array.from(entries, ([, alpha]) => alpha) }),
      })),
  );
}

export function direct({ width, height }, { transparency = "none", colorOf = color } = {}) {
  return inRuns(fc.tuple(colorOf, ALPHAS[transparency]), width * height).map((pixels) => ({
    kind: "rgba",
    width,
    height,
    rgba: Uint8Array.from(pixels.flatMap(([rgb, alpha]) => [rgb >> 16, rgb >> 8, rgb, alpha])),
  }));
}

const greys = (depth) => fc.nat(2 ** depth - 1).map((level) => (level * 0xffffff) / (2 ** depth - 1));
const any = (size, traits) => fc.oneof(indexed(size, traits), direct(size, traits));
const masked = (size) =>
  fc
    .tuple(indexed(size), inRuns(fc.constantFrom(0, 255), size.width * size.height))
    .map(([picture, mask]) => ({ ...picture, mask: Uint8Array.from(mask) }));

/** A kind of picture, with the options under which a format must store it. */
const fits = (picture, traits, set = {}) => ({ picture: (size) => picture(size, traits), set });

const PNG_CASES = [
  fits(any, { transparency: "full" }),
  fits(masked),
  fits(any, { transparency: "full" }, { depth: 16 }),
  ...[1, 2, 4, 8].map((depth) => fits(direct, { colorOf: greys(depth) }, { colorType: "grey", depth })),
  fits(direct, { colorOf: greys(8) }, { colorType: "grey", depth: 16 }),
  ...[8, 16].flatMap((depth) => [
    fits(direct, { colorOf: greys(8), transparency: "full" }, { colorType: "grey-alpha", depth }),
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

const levels = (bits) => fc.nat(2 ** bits - 1).map((level) => Math.round((level * 255) / (2 ** bits - 1)));
const shallow = (...bits) => fc.tuple(...bits.map(levels)).map(([r, g, b]) => (r << 16) | (g << 8) | b);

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
      fits(direct, { colorOf: shallow(5, 5, 5) }, { depth: 16 }),
      fits(direct, { colorOf: shallow(5, 6, 5) }, { bitFields: "r5g6b5" }),
      fits(direct, { colorOf: shallow(5, 5, 5), transparency: "binary" }, { bitFields: "a1r5g5b5" }),
      fits(direct, { colorOf: shallow(4, 4, 4), transparency: "binary" }, { bitFields: "a4r4g4b4" }),
    ],
  },
  tiff: {
    cases: [{}, { rowsPerStrip: 3 }, { tileWidth: 16, tileHeight: 32 }].flatMap((blocks) => [
      fits(any, { transparency: "full" }, blocks),
      fits(direct, { colorOf: greys(1) }, { ...blocks, colorType: "bilevel" }),
      fits(direct, { colorOf: greys(8) }, { ...blocks, colorType: "grey" }),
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
    cases: [fits(any, { transparency: "binary" }), fits(masked)],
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
      const pictures = [first];
      for (const { x, y, side, index } of strokes) {
        const within = (at, from) => at >= from && at < from + side;
        const painted = (i) => within(i % size.width, x) && within(Math.floor(i / size.width), y);
        const indices = pictures.at(-1).indices.map((old, i) => (painted(i) ? index % first.palette.length : old));
        pictures.push({ ...first, indices });
      }
      return { frames: pictures.map((content, i) => ({ content, duration: 20 + i * 30 })) };
    });
});
