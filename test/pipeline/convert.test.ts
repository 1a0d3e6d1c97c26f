import { describe, expect, onTestFinished, test } from "vitest";
import {
  convert,
  decode,
  decodePalette,
  defineFormat,
  diff,
  encode,
  inspect,
  quantize,
  registerFormat,
  render,
  single,
  toRgba,
  verify,
} from "../../src/index.ts";
import { alphaAt, colorAt, fromPng, paint, photo, toPng } from "../support/pictures.ts";

const messages = ({ notices }, kind = "loss") =>
  notices.filter((notice) => notice.kind === kind).map(({ message }) => message);
const stripes = (width, height, colors) => paint(width, height, (x) => colors[Math.floor(x / 2) % colors.length]);
const animation = {
  frames: [0xff0000, 0x00ff00, 0x0000ff].map((color) => ({ content: paint(4, 2, () => color), duration: 40 })),
};

describe("choosing the target", () => {
  test.each([
    ["a.kla", "koala", "c64-multicolor", 320, 200],
    ["A.ART", "art-studio", "c64-hires", 320, 200],
    ["a.pic", "cybiko-pic", "cybiko", 160, 100],
    ["a.iff", "ilbm", "amiga-ocs", 300, 40],
  ])("%s implies %s", async (output, format, mode, width, height) => {
    const result = await convert(toPng(photo(300, 40)), { output, effort: "fast" });
    expect(result).toMatchObject({ format, mode });
    expect(render(await decode(result.bytes))).toMatchObject({ width, height });
  });

  test("a mode with a PNG output gives what the device shows", async () => {
    const options = { mode: "c64-hires", effort: "fast", palette: "pepto" };
    const [png, art] = [
      await convert(photo(320, 200), { ...options, output: "a.png" }),
      await convert(photo(320, 200), { ...options, output: "a.art" }),
    ];
    expect((await diff(png.bytes, art.bytes, { palette: "pepto" })).same).toBe(true);
    expect((await diff(png.bytes, art.bytes)).same).toBe(false);
  });

  test("art that needs 24-bit colours goes to AGA and loses nothing", async () => {
    const art = stripes(14, 3, [0x123456, 0xfedcba, 0x010203]);
    const result = await convert(art, { output: "a.iff", exact: true });
    expect([result.mode, toRgba(render(result.document)).rgba]).toEqual(["amiga-aga", art.rgba]);
  });

  test.each([
    [{ output: "a.kla", mode: "amiga-ham6" }, "amiga-ham6 goes in .iff"],
    [{ output: "a.xyz" }, "no format has the extension .xyz"],
    [{ output: "a.kla", mode: "c65" }, 'no mode "c65"'],
    [{ output: "a.kla", set: { level: 3 } }, 'no option "level"'],
    [{ output: "a.kla", palette: "#000,#fff" }, "the c64 has 16"],
    [{ output: "a.kla", colors: 4 }, "leave out --colors"],
    [{ output: "a.png", dither: "swirl" }, "floyd-steinberg"],
    [{ output: "a.png", frame: 1 }, "no frame 1"],
    [{ output: "a.wav" }, "cannot hold a picture"],
  ])("%j is refused", async (options, message) => {
    await expect(convert(photo(8, 8), options)).rejects.toMatchObject({
      code: "usage",
      message: expect.stringContaining(message),
    });
  });
});

describe("losses", () => {
  const cases = [
    ["resized", stripes(400, 250, [0]), "a.pic"],
    ["colours approximated", photo(32, 32), "a.pic"],
    ["colours reduced to 256", photo(64, 64), "a.gif"],
    ["transparency dropped", paint(2, 1, (x) => [0, x * 255]), "a.pic"],
    ["partly transparent", paint(2, 1, (x) => [0, x * 200]), "a.gif"],
    ["first of 3 frames", animation, "a.png"],
  ];
  test.each(cases)("%s is reported, and is an error when exact", async (loss, input, output) => {
    expect(messages(await convert(input, { output })).join()).toContain(loss);
    await expect(convert(input, { output, exact: true })).rejects.toMatchObject({ code: "lossy" });
  });

  test("a palette that has the picture's colours only reorders them", async () => {
    const result = await convert(stripes(4, 1, [0xff0000, 0x0000ff]), {
      output: "a.png",
      palette: "#000,#00f,#f00",
      exact: true,
    });
    expect([...(await decode(result.bytes)).frames[0].content.indices]).toEqual([2, 2, 1, 1]);
  });
});

describe("frames", () => {
  test("a sheet has clear gaps, and slicing it gives the frames back", async () => {
    const { bytes } = await convert(animation, { output: "a.png", columns: 3, spacing: 1 });
    const sheet = fromPng(bytes);
    expect([sheet.width, colorAt(sheet, 5, 0), alphaAt(sheet, 4, 0)]).toEqual([14, 0x00ff00, 0]);
    const sliced = await convert(bytes, { output: "a.apng", slice: "4x2", spacing: 1, fps: 25 });
    expect((await diff(sliced.bytes, animation)).same).toBe(true);
    expect(await inspect(sliced.bytes)).toMatchObject({ frames: 3, duration: 120 });
  });

  test("a numbered name gives a file a frame", async () => {
    const { files } = await convert(animation, { output: "100%d/f%02d.png" });
    expect(files.map(({ name, bytes }) => [name, colorAt(fromPng(bytes), 0, 0)])).toEqual([
      ["100%d/f00.png", 0xff0000],
      ["100%d/f01.png", 0x00ff00],
      ["100%d/f02.png", 0x0000ff],
    ]);
  });

  test("trimmed margins become offsets, and a sheet puts them back", async () => {
    const sheet = paint(16, 8, (x, y) => ((x === 2 && y === 3) || (x > 9 && y === 6) ? 0 : 0xffffff));
    const { bytes } = await convert(sheet, { output: "a.pic", slice: 8, trim: true, exact: true });
    const { frames, canvas } = await decode(bytes);
    expect(canvas).toEqual({ width: 8, height: 8 });
    expect(frames.map(({ content }) => [content.offset, content.width, content.height])).toEqual([
      [{ x: 2, y: 3 }, 1, 1],
      [{ x: 2, y: 6 }, 6, 1],
    ]);
    expect(fromPng((await convert(bytes, { output: "a.png", columns: 2 })).bytes)).toEqual(sheet);
  });

  test("colour cycling plays as a loop in which every range comes round", async () => {
    const palette = Uint32Array.of(0x110000, 0x220000, 0x330000, 0x000011, 0x000022);
    const picture = { kind: "indexed", width: 2, height: 1, indices: Uint8Array.of(0, 3), palette };
    const cycles = [
      { low: 0, high: 2, stepsPerSecond: 10, reversed: false },
      { low: 3, high: 4, stepsPerSecond: 10, reversed: true },
    ];
    const { frames } = await decode((await convert({ ...single(picture), cycles }, { output: "a.gif" })).bytes);
    const shown = (x) => frames.map(({ content }) => colorAt(toRgba(content), x, 0));
    expect(shown(0)).toEqual([0x110000, 0x330000, 0x220000, 0x110000, 0x330000, 0x220000]);
    expect(shown(1)).toEqual([0x11, 0x22, 0x11, 0x22, 0x11, 0x22]);
    expect(frames.map(({ duration }) => duration)).toEqual(Array(6).fill(100));
  });

  test("scale and square pixels enlarge without new colours where the factors are whole", async () => {
    const hires = { ...stripes(4, 1, [0, 0xffffff]), aspect: { x: 1, y: 2 } };
    const large = fromPng((await convert(hires, { output: "a.png", scale: 2, squarePixels: true })).bytes);
    expect(large).toEqual(paint(8, 4, (x) => (x < 4 ? 0 : 0xffffff)));
  });
});

test("a palette becomes a picture of swatches, which is the same palette again", async () => {
  const palette = Uint32Array.from({ length: 20 }, (_, i) => i * 0x0a0300);
  const { bytes } = await convert({ frames: [], palette }, { output: "a.png", scale: 2 });
  expect([fromPng(bytes).width, colorAt(fromPng(bytes), 2, 2), await decodePalette(bytes)]).toEqual([
    32,
    palette[17],
    palette,
  ]);
});

test("split writes each section under its name", async () => {
  const { files } = await convert(stripes(320, 200, [0, 0xffffff]), { output: "t.kla", split: true });
  expect(files.slice(0, 3).map(({ name, bytes }) => [name, bytes.length])).toEqual([
    ["t.bitmap.bin", 8000],
    ["t.screen.bin", 1000],
    ["t.color.bin", 1000],
  ]);
});

test("the stages, called one by one, give convert's bytes", async () => {
  const png = toPng(photo(160, 100));
  const screen = await quantize((await decode(png)).frames[0].content, "cybiko");
  expect((await encode(screen, { format: "pic" })).bytes).toEqual((await convert(png, { output: "a.pic" })).bytes);
  await expect(encode(screen, { format: "koala" })).rejects.toThrow("cannot hold this cybiko screen");
});

test("an aborted conversion stops with our error", async () => {
  const controller = new AbortController();
  const options = { output: "a.kla", signal: controller.signal, onProgress: () => controller.abort() };
  await expect(convert(photo(320, 200), options)).rejects.toMatchObject({ code: "aborted" });
});

describe("a registered format", () => {
  const register = (id, store = (data) => data) =>
    onTestFinished(
      registerFormat(
        defineFormat({
          id,
          extensions: [id],
          modes: ["cybiko"],
          holds: { size: { width: 4, height: 1 } },
          sniff: (bytes) => (bytes.length === 1 ? "likely" : "no"),
          decode: (file) => single({ mode: "cybiko", width: 4, height: 1, data: file.bytes(1) }),
          encode: (out, { frames }) => out.bytes(store(frames[0].content.data)),
        }),
      ),
    );
  const greys = paint(4, 1, (x) => x * 0x555555);

  test("is written, recognised and verified like any other", async () => {
    register("dot");
    const { bytes } = await convert(greys, { output: "a.dot" });
    expect([bytes, await verify(bytes)]).toEqual([Uint8Array.of(0xe4), { format: "dot", result: "byte-identical" }]);
  });

  test("with a faulty writer is caught before anything is returned", async () => {
    register("dot", (data) => data.map((byte) => byte ^ 1));
    await expect(convert(greys, { output: "a.dot" })).rejects.toMatchObject({ code: "verify" });
    expect(await verify(Uint8Array.of(0xe4))).toMatchObject({
      result: "different",
      detail: expect.stringContaining("at 3,0"),
    });
  });

  test("that ties with another needs an extension or --from", async () => {
    register("dot");
    register("dash");
    await expect(decode(Uint8Array.of(1))).rejects.toThrow("dot or dash; say which, as in --from dot");
    expect(await inspect(Uint8Array.of(1))).toMatchObject({ ambiguous: true, alternatives: ["dash"] });
    expect((await decode(Uint8Array.of(1), { name: "a.dash" })).format).toBe("dash");
  });
});

test.each([
  ["an empty file", ""],
  ["a zip archive", `PK\x03\x04${"\0".repeat(60)}`],
  ["an LHA archive", `\x20\x00-lh5-${"\0".repeat(60)}`],
  ["a Windows icon", `\0\0\x01\0\x01\0${"\x20".repeat(4)}${"\0".repeat(60)}`],
  ['an IFF file of type "SMUS"', "FORM\0\0\0\x04SMUS"],
  ["text", "The quick brown fox jumps.\n".repeat(400).slice(0, 10_003)],
  ["text", "The quick brown fox jumps.\n".repeat(400).slice(0, 4000)],
])("%s is named for what it is, whatever its extension", async (description, content) => {
  const bytes = Buffer.from(content, "latin1");
  expect(await inspect(bytes, { name: "a.kla" })).toMatchObject({ kind: "other", description });
  await expect(decode(bytes, { name: "a.ico" })).rejects.toThrow(`a.ico: this is ${description}`);
});
