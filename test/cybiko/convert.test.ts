import { describe, expect, it } from "vitest";
import { indexedPicture } from "../../src/picture/picture.ts";
import { convert } from "../../src/pipeline/convert.ts";
import { encode } from "../../src/pipeline/encode.ts";

/** A PNG of vertical stripes in the given greys. */
async function png(greys, width = 61, height = 7) {
  const indices = Uint8Array.from({ length: width * height }, (_, i) => (i % width) % greys.length);
  const palette = Uint32Array.from(greys, (grey) => grey * 0x010101);
  return (await encode(indexedPicture(width, height, indices, palette), { format: "png" })).bytes;
}

const header = async (bytes, options) => [...(await convert(bytes, options)).files[0].bytes.subarray(0, 4)];

describe("the output's extension", () => {
  it.each([
    ["a.pic", 2],
    ["a.ico", 2],
    ["a.fnt", 1],
    ["a.xpic", 4],
  ])("makes %s %i bits deep, whatever the art would fit", async (output, depth) => {
    for (const greys of [
      [255, 0],
      [255, 234, 212, 191, 170, 0],
    ]) {
      expect(await header(await png(greys), { output })).toEqual([depth, 1, 61, 7]);
    }
  });

  it("leaves a one-bit .pic as it is, and makes a font of a two-bit one", async () => {
    expect(await header(Uint8Array.of(1, 1, 1, 1, 0, 0, 1, 1, 0x80), { output: "a.pic" })).toEqual([1, 1, 1, 1]);
    expect(await header(Uint8Array.of(2, 1, 1, 1, 0, 0, 1, 1, 0xc0), { output: "a.fnt" })).toEqual([1, 1, 1, 1]);
  });
});

it("fits an icon to the desktop when asked", async () => {
  expect(await header(await png([255, 0]), { output: "0.ico", set: { icon: "xtreme" } })).toEqual([2, 1, 30, 18]);
});
