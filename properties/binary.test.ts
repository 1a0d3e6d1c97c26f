import fc from "fast-check";
import { expect, test } from "vitest";
import { packBits, unpackBits } from "../src/binary/packbits.ts";
import { packPixels, unpackPixels } from "../src/binary/packed-pixels.ts";
import { chunkyToPlanar, deinterleave, interleave, planarToChunky, planeRowBytes } from "../src/binary/planar.ts";
import { ByteReader } from "../src/binary/reader.ts";
import { ByteWriter } from "../src/binary/writer.ts";

const pixels = (depths) =>
  fc
    .tuple(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 6 }), depths)
    .chain(([width, height, depth]) =>
      fc
        .uint8Array({ minLength: width * height, maxLength: width * height, max: (1 << depth) - 1 })
        .map((values) => ({ width, height, depth, values })),
    );

test("chunky and planar are inverses, interleaved too", () => {
  fc.assert(
    fc.property(pixels(fc.integer({ min: 1, max: 8 })), ({ width, height, depth, values }) => {
      const rows = interleave(chunkyToPlanar(values, width, height, depth), planeRowBytes(width), height, depth);
      expect(planarToChunky(deinterleave(rows, planeRowBytes(width), height, depth), width, height, depth)).toEqual(
        values,
      );
    }),
  );
});

test("packing pixels into bytes has an inverse", () => {
  fc.assert(
    fc.property(pixels(fc.constantFrom(1, 2, 4, 8)), ({ width, height, depth, values }) => {
      expect(unpackPixels(packPixels(values, width, height, depth), width, height, depth)).toEqual(values);
    }),
  );
});

test("PackBits has an inverse, and adds at most a byte in 128", () => {
  const run = fc.tuple(fc.nat(3), fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 120, max: 300 })));
  const runs = fc
    .array(run, { size: "medium" })
    .map((parts) => Uint8Array.from(parts.flatMap(([value, n]) => Array(n).fill(value))));
  fc.assert(
    fc.property(fc.oneof(runs, fc.uint8Array({ size: "medium", maxLength: 600 })), (data) => {
      const out = new ByteWriter();
      packBits(out, data);
      const file = new ByteReader(out.finish());
      expect(unpackBits(file, data.length)).toEqual(data);
      expect(file.remaining).toBe(0);
      expect(out.length).toBeLessThanOrEqual(data.length + Math.ceil(data.length / 128));
    }),
    { numRuns: 200 },
  );
});
