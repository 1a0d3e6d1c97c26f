import { describe, expect, test } from "vitest";
import { concatBytes } from "../../src/binary/bytes.ts";
import { ByteWriter } from "../../src/binary/writer.ts";
import { deflate, gunzip, gzip, inflateExactly } from "../../src/binary/zlib.ts";
import { DEFAULT_LIMITS } from "../../src/core/limits.ts";
import { upright } from "../../src/formats/interchange/orientation.ts";
import { indexedPicture } from "../../src/picture/picture.ts";
import { toIndexed } from "../../src/picture/pixels.ts";
import { paint, photo, toPng } from "../support/pictures.ts";
import { expectSamePixels, read, write } from "./support.ts";

const noise = toIndexed(paint(64, 64, (x, y) => ((x * x * 7 + y * y * 13 + x * y) % 31) * 0x070503));

describe("zlib", () => {
  const data = new Uint8Array(200_000).fill(7);

  test("unpacks within the limit and stops beyond it", () => {
    expect(gunzip(gzip(data), DEFAULT_LIMITS)).toHaveLength(data.length);
    expect(() => gunzip(gzip(data), { ...DEFAULT_LIMITS, maxBytes: 1000 })).toThrow(/^1034 decoded bytes is over/);
  });

  test("tells short data from damaged", () => {
    expect(inflateExactly(deflate(data), 3)).toEqual(Uint8Array.of(7, 7, 7));
    expect(() => inflateExactly(deflate(data), 200_001)).toThrow("gives 200000 bytes");
    expect(() => gunzip(gzip(data).subarray(0, 40), DEFAULT_LIMITS)).toThrow("ends early");
    expect(() => gunzip(data, DEFAULT_LIMITS)).toThrow("is damaged");
  });
});

test.each(["png", "gif", "bmp", "tiff", "jpeg"])("%s keeps the pixel aspect", async (id) => {
  for (const aspect of [{ x: 2, y: 1 }, { x: 1, y: 2 }, undefined]) {
    expect((await read(id, await write(id, { ...noise, aspect }))).picture.aspect).toEqual(aspect);
  }
});

test.each(["png", "bmp", "tiff", "jpeg", "pcx"])("%s keeps the resolution", async (id) => {
  expect((await read(id, await write(id, noise, { dpi: 96 }))).options.dpi).toBe(96);
});

test.each(["png", "apng", "gif", "bmp", "tiff", "jpeg", "pcx", "yziform"])("%s obeys limits and aborts", async (id) => {
  const bytes = await write(id, noise);
  const signal = AbortSignal.abort();
  await expect(read(id, bytes, { limits: { maxPixels: 100 } })).rejects.toMatchObject({ code: "limit" });
  await expect(read(id, bytes, { signal })).rejects.toMatchObject({ code: "aborted" });
  await expect(write(id, noise, {}, { signal })).rejects.toMatchObject({ code: "aborted" });
  await expect(read(id, bytes.subarray(0, bytes.length >> 1))).rejects.toMatchObject({ code: "bad-input" });
});

test.each([
  ["bmp", { compression: "rle8", topDown: true }, "cannot be top-down"],
  ["bmp", { compression: "rle4", depth: 8 }, "cannot have depth 8"],
  ["bmp", { bitFields: "r5g6b5", depth: 32 }, "takes depth 16"],
  ["bmp", { compression: "rle4" }, "more than 16 colours"],
  ["tiff", { tileWidth: 20 }, "multiples of 16"],
  ["tiff", { tileWidth: 16, rowsPerStrip: 4 }, "strips or tiles"],
  ["tiff", { colorType: "bilevel" }, "only black and white"],
  ["pcx", { depth: 4 }, "more than 16 colours"],
])("%s refuses %o", (id, set, message) => expect(write(id, noise, set)).rejects.toThrow(message));

test.each([
  ["bmp", { depth: 16 }],
  ["jpeg", {}],
])("%s reports that %o changes colours", (id, set) =>
  expect(write(id, noise, set, { exact: true })).rejects.toMatchObject({ code: "lossy" }),
);

describe("GIF", () => {
  const frames = [0, 1, 2, 3].map((i) => ({
    content: { ...noise, indices: noise.indices.with(100 + i, 30) },
    duration: 1000 / 30,
  }));

  test("later frames cost only what changes, and keep their indices", async () => {
    const [still, small, whole] = [
      await write("gif", noise),
      await write("gif", { frames }),
      await write("gif", { frames }, { deltas: false }),
    ];
    expect(small.length - still.length).toBeLessThan(150);
    expect(whole.length).toBeGreaterThan(still.length * 3);
    expect((await read("gif", small)).frames[3].content.indices).toEqual(frames[3].content.indices);
  });

  test("rounded delays keep the total time", async () => {
    expect((await read("gif", await write("gif", { frames }))).frames.map(({ duration }) => duration)).toEqual([
      30, 40, 30, 30,
    ]);
  });

  test("a cut-off animation gives its whole frames and a warning", async () => {
    const document = await read("gif", (await write("gif", { frames })).subarray(0, -5));
    expect(document.frames).toHaveLength(3);
    expect(document.notices[0]).toContain("after 3 whole frames");
  });
});

describe("BMP", () => {
  const file = (header, rest) =>
    new ByteWriter()
      .latin1("BM")
      .fill(8)
      .u32le(14 + header.length)
      .bytes(header.finish())
      .bytes(rest)
      .finish();
  const info = (width, height, depth, compression) =>
    new ByteWriter().u32le(40).u32le(width).u32le(height).u16le(1).u16le(depth).u32le(compression).fill(20);

  test("an OS/2 header has three bytes a colour", async () => {
    const header = new ByteWriter().u32le(12).u16le(2).u16le(1).u16le(1).u16le(1).bytes([3, 2, 1, 6, 5, 4]);
    const { picture } = await read("bmp", file(header, [0x80, 0, 0, 0]));
    expect([[...picture.indices], [...picture.palette]]).toEqual([
      [1, 0],
      [0x010203, 0x040506],
    ]);
  });

  test("RLE may skip pixels but not overrun a row", async () => {
    const rle = (codes) => read("bmp", file(info(3, 2, 8, 1).u32le(0).u32le(0xffffff), codes));
    expect([...(await rle([1, 1, 0, 2, 1, 1, 1, 1, 0, 1])).picture.indices]).toEqual([0, 0, 1, 1, 0, 0]);
    await expect(rle([9, 1, 0, 1])).rejects.toThrow("passes the end of its row");
  });

  test("PNG and JPEG may be embedded", async () => {
    const source = paint(8, 8, () => 0x406080);
    expectSamePixels((await read("bmp", file(info(8, 8, 0, 5), toPng(source)))).picture, source);
    expectSamePixels((await read("bmp", file(info(8, 8, 0, 4), await write("jpeg", source)))).picture, source, 3);
  });
});

describe("JPEG", () => {
  test("quality trades size for fidelity", async () => {
    const source = photo(48, 48);
    const [rough, fine] = [await write("jpeg", source, { quality: 10 }), await write("jpeg", source, { quality: 100 })];
    expect(rough.length).toBeLessThan(fine.length);
    expectSamePixels((await read("jpeg", fine)).picture, source, 5);
  });

  test("Exif orientation is applied", async () => {
    const plain = await write(
      "jpeg",
      paint(16, 8, (x) => (x < 8 ? 0 : 0xffffff)),
    );
    const exif = new ByteWriter().u16be(0xffe1).u16be(34).latin1("Exif\0\0MM\0*").u32be(8).u16be(1);
    exif.u16be(274).u16be(3).u32be(1).u16be(6).fill(6);
    const { picture } = await read("jpeg", concatBytes([plain.subarray(0, 2), exif.finish(), plain.subarray(2)]));
    expectSamePixels(
      picture,
      paint(8, 16, (_, y) => (y < 8 ? 0 : 0xffffff)),
      3,
    );
  });

  test("all eight orientations", () => {
    const stored = indexedPicture(3, 2, Uint8Array.of(1, 2, 3, 4, 5, 6), new Uint32Array(7));
    const shown = [1, 2, 3, 4, 5, 6, 7, 8].map((orientation) => upright(stored, orientation).indices.join(""));
    expect(shown).toEqual(["123456", "321654", "654321", "456123", "142536", "415263", "635241", "362514"]);
  });
});

test("TIFF pages keep their own sizes and names", async () => {
  const frames = [
    { content: noise, name: "tiles" },
    { content: photo(3, 5), name: "ciel étoilé" },
  ];
  const again = await read("tiff", await write("tiff", { frames }));
  expect(again.frames.map(({ name, content }) => [name, content.width])).toEqual([
    ["tiles", 64],
    ["ciel étoilé", 3],
  ]);
});

test("a CGA PCX takes the adapter's colours", async () => {
  const header = new ByteWriter().bytes([10, 2, 0, 2]).fill(4).u16le(319).u16le(199).fill(4).bytes([0x10, 0, 0, 0x60]);
  const bytes = header
    .fill(65 - header.length)
    .u8(1)
    .u16le(80)
    .fill(60 + 16_000)
    .finish();
  expect([...(await read("pcx", bytes)).picture.palette]).toEqual([0x0000aa, 0x55ffff, 0xff55ff, 0xffffff]);
});
