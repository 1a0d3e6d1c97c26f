import { deflateSync } from "node:zlib";
import { afterEach, describe, expect, test, vi } from "vitest";
import { concatBytes, latin1 } from "../../src/binary/bytes.ts";
import { ByteReader } from "../../src/binary/reader.ts";
import { ByteWriter } from "../../src/binary/writer.ts";
import { startTask } from "../../src/core/task.ts";
import { packChunk, readChunks } from "../../src/formats/interchange/png/chunks.ts";
import { createPngWriter } from "../../src/formats/interchange/png/create-writer.ts";
import { fromPng, paint, photo, toPng } from "../support/pictures.ts";
import { expectSamePixels, formatOf, read, write } from "./support.ts";

const END_OF_HEADER = 33;
const stripes = paint(8, 4, (x) => [0x000000, 0xff0000, 0x00ff00][x % 3]);
const bytesOf = (text) => new ByteWriter().latin1(text).finish();
const chunksOf = (bytes) => readChunks(new ByteReader(bytes), startTask());
const typesOf = (bytes) => chunksOf(bytes).map(({ type }) => type);
const bodyOf = (bytes, name) => chunksOf(bytes).find(({ type }) => type === name).body.data;
const withChunks = (bytes, ...chunks) =>
  concatBytes([bytes.subarray(0, END_OF_HEADER), ...chunks, bytes.subarray(END_OF_HEADER)]);

/** An 8-bit grey PNG around any scanlines. */
function greyPng(width, height, scanlines, interlace = 0) {
  const header = new ByteWriter().u32be(width).u32be(height).bytes([8, 0, 0, 0, interlace]);
  const chunks = [packChunk("IHDR", header), packChunk("IDAT", deflateSync(scanlines)), packChunk("IEND", bytesOf(""))];
  return concatBytes([bytesOf("\x89PNG\r\n\x1a\n"), ...chunks]);
}

describe.each(["Node", "a browser"])("reading as in %s", (platform) => {
  afterEach(() => vi.restoreAllMocks());
  const readHere = (bytes, options) => {
    if (platform !== "Node") vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
    return read("png", bytes, options);
  };

  test("bytes after IEND are ignored", async () => {
    const source = photo(160, 120);
    const { picture, notices } = await readHere(concatBytes([toPng(source), bytesOf("a game's own data")]));
    expectSamePixels(picture, source);
    expect(notices).toEqual([]);
  });

  test.each([0, 1])("surplus data is not unpacked to its end (interlace %i)", async (interlace) => {
    const onProgress = vi.fn();
    const { notices } = await readHere(greyPng(4, 4, new Uint8Array(4e6), interlace), { onProgress });
    expect(notices).toEqual(["there is more pixel data than the picture takes"]);
    expect(onProgress).toHaveBeenCalledTimes(1);
  });

  test.each([
    ["too little data", greyPng(4, 4, new Uint8Array(19)), "the pixel data ends early"],
    ["a size that the data cannot fill", greyPng(9000, 9000, new Uint8Array(5)), "the pixel data ends early"],
    ["a size over the limit", greyPng(90000, 90000, new Uint8Array(5)), "--max-pixels"],
    ["an unknown filter", greyPng(1, 2, Uint8Array.of(0, 0, 9, 0)), "row 1: PNG has no filter 9"],
    ["a wrong checksum", greyPng(1, 1, new Uint8Array(2)).with(43, 0), "the IDAT chunk fails its checksum"],
    ["a text-mode transfer", greyPng(1, 1, new Uint8Array(2)).with(4, 10), "as binary"],
  ])("%s is an error", (_, bytes, message) => expect(readHere(bytes)).rejects.toThrow(message));

  test("malformed ancillary chunks are warnings", async () => {
    const broken = [
      packChunk("gAMA", bytesOf("x")),
      packChunk("zTXt", bytesOf("Key\0\0junk")),
      packChunk("tIME", bytesOf("1234567")).with(9, 0),
    ];
    const { picture, notices } = await readHere(withChunks(toPng(stripes), ...broken));
    expectSamePixels(picture, stripes);
    expect(notices.map((notice) => notice.split(" ")[1]).sort()).toEqual(["gAMA", "tIME", "zTXt"]);
  });

  test("an abort stops it", () =>
    expect(readHere(toPng(stripes), { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "aborted" }));
});

describe("writing", () => {
  test("few colours are indexed at the smallest depth", async () => {
    expect((await read("png", await write("png", stripes))).details).toEqual({ colorType: "indexed", depth: 2 });
    expect((await read("png", await write("png", photo(40, 40)))).details).toEqual({ colorType: "rgb", depth: 8 });
  });

  test("no IDAT chunk is larger than asked", async () => {
    const chunks = chunksOf(await write("png", photo(40, 40), { idatSize: 10 })).filter(({ type }) => type === "IDAT");
    expect(new Set(chunks.slice(0, -1).map(({ body }) => body.length))).toEqual(new Set([10]));
  });

  test("resolution, gamma, background and text are stored", async () => {
    const set = {
      dpi: 300,
      aspect: "2:1",
      gamma: 0.45455,
      backgroundColor: "#123456",
      title: "Café",
      author: "猫",
      text: `Long=${"a=".repeat(600)}`,
    };
    const bytes = await write("png", stripes, set);
    expect(typesOf(bytes)).toEqual(["IHDR", "gAMA", "PLTE", "bKGD", "pHYs", "tEXt", "iTXt", "zTXt", "IDAT"]);
    const { details, options, picture } = await read("png", bytes);
    expect(details).toMatchObject({ gamma: 0.45455, background: "#123456", textTitle: "Café", textAuthor: "猫" });
    expect([options.dpi, picture.aspect]).toEqual([300, { x: 2, y: 1 }]);
  });

  test("a source's chunks are kept while they apply", async () => {
    const extras = [
      packChunk("sRGB", bytesOf("\0")),
      packChunk("tEXt", bytesOf("Title\0Old")),
      packChunk("myOn", bytesOf("x")),
    ];
    const source = await read("png", withChunks(toPng(stripes), ...extras));
    const changed = { ...source, frames: [{ content: paint(2, 2, () => 0) }] };
    const kept = async (document, set) =>
      typesOf(await write("png", document, set)).filter((type) => /^[a-z]/.test(type));
    expect(await kept(source)).toEqual(["sRGB", "tEXt", "myOn"]);
    expect(await kept(changed)).toEqual(["tEXt", "myOn"]);
    expect(await kept(changed, { keepChunks: "all" })).toEqual(["sRGB", "tEXt", "myOn"]);
    expect(await kept(source, { keepChunks: "none" })).toEqual([]);
    expect(latin1(bodyOf(await write("png", source, { title: "New" }), "tEXt"))).toBe("Title\0New");
  });

  test.each([
    [{ colorType: "rgb", depth: 4 }, "cannot have depth 4"],
    [{ colorType: "grey" }, "cannot hold colours"],
    [{ depth: 1 }, "more than 2 colours"],
    [{ backgroundColor: "blue" }, "give #rrggbb"],
    [{ aspect: "wide" }, "give width:height"],
    [{ text: "no keyword" }, "give Keyword=text"],
  ])("%o is refused", (set, message) => expect(write("png", stripes, set)).rejects.toThrow(message));
});

describe("the row writer", () => {
  test("hands bytes over while rows still come", async () => {
    const [source, parts] = [photo(200, 100), []];
    const writer = await createPngWriter({
      width: 200,
      height: 100,
      set: { level: 0, idatSize: 1024 },
      write: (bytes) => parts.push(bytes),
    });
    for (let y = 0; y < 100; y++) writer.writeRow(source.rgba.subarray(y * 800, (y + 1) * 800));
    const beforeEnd = parts.length;
    writer.end();
    expect(beforeEnd / parts.length).toBeGreaterThan(0.75);
    expectSamePixels(fromPng(concatBytes(parts)), source);
  });

  test("refuses rows that do not fit", async () => {
    const writer = await createPngWriter({ width: 2, height: 1, palette: Uint32Array.of(0, 1, 2), write() {} });
    expect(() => writer.writeRow([0])).toThrow("takes 2 samples");
    expect(() => writer.writeRow([0, 3])).toThrow("from 0 to 2");
    expect(() => writer.end()).toThrow("only 0 of 1 rows");
  });
});

describe("APNG", () => {
  const frames = [stripes, paint(8, 4, () => 0)].map((content) => ({ content, duration: 1000 / 60 }));

  test("outranks PNG for an animated file, whose first frame any reader sees", async () => {
    const bytes = await write("apng", { frames });
    expect(["apng", "png"].map((id) => formatOf(id).sniff(bytes))).toEqual(["certain", "likely"]);
    expect(formatOf("apng").sniff(toPng(stripes))).toBe("no");
    expectSamePixels(fromPng(bytes), stripes);
    expect((await read("apng", bytes)).frames[1].duration).toBeCloseTo(1000 / 60, 9);
  });

  test("blends and disposes of frames", async () => {
    let sequence = 0;
    const control = (width, x, disposal, blend) =>
      packChunk(
        "fcTL",
        new ByteWriter().u32be(sequence++).u32be(width).u32be(1).u32be(x).fill(8).u8(disposal).u8(blend),
      );
    const data = (picture) =>
      packChunk("fdAT", new ByteWriter().u32be(sequence++).bytes(bodyOf(toPng(picture), "IDAT")));
    const [red, halfBlue] = [paint(2, 1, () => 0xff0000), paint(1, 1, () => [0x0000ff, 128])];
    const start = withChunks(toPng(red), packChunk("acTL", new ByteWriter().u32be(4).u32be(0)), control(2, 0, 0, 0));
    const later = [
      control(1, 0, 2, 1),
      data(halfBlue),
      control(1, 1, 1, 0),
      data(halfBlue),
      control(1, 1, 0, 1),
      data(halfBlue),
    ];
    const document = await read("apng", concatBytes([start.subarray(0, -12), ...later, start.subarray(-12)]));
    expect(document.frames.slice(1).map(({ content }) => [...content.rgba])).toEqual([
      [127, 0, 128, 255, 255, 0, 0, 255],
      [255, 0, 0, 255, 0, 0, 255, 128],
      [255, 0, 0, 255, 0, 0, 255, 128],
    ]);
  });
});
