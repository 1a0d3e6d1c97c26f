import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteReader } from "../src/binary/reader.ts";
import { RetroshotError } from "../src/core/errors.ts";
import { resolveOptions } from "../src/core/options.ts";
import { startTask } from "../src/core/task.ts";
import { readIff, writeIff } from "../src/formats/amiga/iff.ts";
import { amigaWrappers } from "../src/formats/amiga/index.ts";
import { render } from "../src/modes/render.ts";
import { comparePictures } from "../src/picture/compare.ts";
import { rgbaPicture } from "../src/picture/picture.ts";
import { screens } from "../test/amiga-files/arbitraries.ts";
import { documentOf, formatOf, fromHex, read, roundTrip, screenOf, write } from "../test/amiga-files/support.ts";

function expectSameFrames(actual, expected) {
  expect(actual.frames.length).toBe(expected.length);
  for (const [i, content] of expected.entries()) {
    const { pixels, sameSize } = comparePictures(render(actual.frames[i].content), render(content));
    expect({ pixels, sameSize }).toEqual({ pixels: 0, sameSize: true });
  }
}

const oneOf = fc.constantFrom;
const layout = oneOf("planar", "interleaved");

test.each([
  [
    "ilbm",
    { lineColors: true, masks: true },
    { compression: oneOf("byterun1", "none"), lineColors: oneOf("auto", "pchg") },
  ],
  ["acbm", { lineColors: true, masks: true }, {}],
  ["pbm", { masks: true }, { compression: oneOf("byterun1", "none") }],
  ["anim", { frames: 6, lineColors: true }, { loopFrames: fc.boolean() }],
  ["amiga-raw", { lineColors: true }, { layout, copper: fc.boolean() }],
  ["ace-bm", {}, { layout }],
  ["amiga-tiles", {}, { layout, tileWidth: oneOf(8, 16, 32), tileHeight: oneOf(5, 16), mapBits: oneOf("8", "16") }],
])("any screen survives %s", async (id, kinds, options) => {
  const property = fc.asyncProperty(screens(formatOf(id).modes, kinds), fc.record(options), async (frames, set) => {
    expectSameFrames(await roundTrip(id, documentOf(...frames), set), frames);
  });
  await fc.assert(property);
});

test("any transparent art survives as bobs", async () => {
  const options = fc.record({
    layout,
    mask: oneOf("after", "rows"),
    invertMask: fc.boolean(),
    shiftWord: fc.boolean(),
  });
  const art = screens(formatOf("amiga-bob").modes, { frames: 3, masks: true });
  const property = fc.asyncProperty(art, options, async (frames, set) => {
    const expected = frames.map((screen) => ({ ...screen, transparentIndex: screen.transparentIndex ?? 0 }));
    expectSameFrames(await roundTrip("amiga-bob", documentOf(...frames), set), expected);
  });
  await fc.assert(property);
});

test("any art of up to 15 colours survives as sprites", async () => {
  const options = fc.record({ spriteWidth: oneOf("16", "32", "64"), controlWords: oneOf("position", "zero", "none") });
  const art = oneOf(1, 2, 3, 4).chain((depth) => screens(["amiga-ocs", "amiga-aga"], { frames: 3, depth }));
  const property = fc.asyncProperty(art, options, async (frames, set) => {
    const expected = frames.map((screen) => ({ ...screen, transparentIndex: screen.transparentIndex ?? 0 }));
    expectSameFrames(await roundTrip("amiga-sprite", documentOf(...frames), set), expected);
  });
  await fc.assert(property);
});

test("any RGBA picture survives a deep ILBM", async () => {
  const property = fc.asyncProperty(fc.uint8Array({ minLength: 204, maxLength: 204 }), async (rgba) => {
    const picture = rgbaPicture(17, 3, rgba);
    expect((await roundTrip("ilbm", documentOf(picture))).frames[0].content).toEqual(picture);
  });
  await fc.assert(property);
});

test.each(["ilbm-palette", "loadrgb32", "copper", "loadrgb4"])("any palette survives %s", async (id) => {
  const colors = fc.uint32Array({ minLength: 1, maxLength: 256, max: 0xffffff, size: "max" });
  const property = fc.asyncProperty(colors, async (any) => {
    const palette = id === "loadrgb4" ? any.map((color) => (color & 0x0f0f0f) * 17) : any;
    expect((await roundTrip(id, { frames: [], palette })).palette).toEqual(palette);
  });
  await fc.assert(property);
});

const sounds = fc
  .tuple(
    fc.int16Array({ minLength: 2, maxLength: 99 }),
    fc.boolean(),
    fc.boolean(),
    fc.integer({ min: 1, max: 65_535 }),
  )
  .map(([left, stereo, loops, sampleRate]) => ({
    sampleRate,
    channels: stereo ? [left, left.toReversed()] : [left],
    ...(loops && { loop: { start: left.length >> 2, end: left.length } }),
  }));

test("any sound survives WAV, and once it is 8-bit or delta-packed it survives that again", async () => {
  const property = fc.asyncProperty(sounds, oneOf("none", "fibonacci", "exponential"), async (sound, compression) => {
    expect((await roundTrip("wav", { frames: [], sound })).sound).toEqual(sound);
    const once = (await roundTrip("8svx", { frames: [], sound }, { compression })).sound;
    expect(once.channels.map(({ length }) => length)).toEqual(sound.channels.map(({ length }) => length));
    expect(once.loop).toEqual(sound.loop);
    expect((await roundTrip("8svx", { frames: [], sound: once }, { compression })).sound).toEqual(once);
  });
  await fc.assert(property);
});

test("any tree of chunks survives IFF", () => {
  const id = fc.stringMatching(/^[a-z][a-z0-9]{2}[a-z ]$/);
  const { group } = fc.letrec((tie) => ({
    node: fc.oneof({ maxDepth: 3 }, fc.record({ id, data: fc.uint8Array({ maxLength: 9 }) }), tie("group")),
    group: fc.record({ id: oneOf("FORM", "LIST", "CAT "), type: id, chunks: fc.array(tie("node"), { maxLength: 4 }) }),
  }));
  fc.assert(fc.property(group, (tree) => void expect(readIff(writeIff(tree))).toMatchObject(tree)));
});

const damaged = (bytes) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 4 }),
      fc.option(fc.nat(bytes.length), { freq: 2 }),
    )
    .map(([edits, cut]) => {
      const copy = bytes.slice(0, cut ?? bytes.length);
      for (const [at, value] of edits) copy[at] = value;
      return copy;
    });

const limited = () => startTask({ limits: { maxPixels: 100_000, maxBytes: 1_000_000 } });
const onlyOurErrors = (error) => void expect(error).toBeInstanceOf(RetroshotError);

const noise = (seed) => Array.from({ length: 96 }, (_, i) => (i * seed + (i >> 3)) & 3);
const still = documentOf(screenOf(24, 4, 2, noise(1)));
const sliced = documentOf(screenOf(24, 4, 2, noise(1), { colorChanges: [{ line: 2, register: 1, color: 0x112233 }] }));
const palette = { frames: [], palette: Uint32Array.of(0x123456, 0xffffff) };
const sound = {
  frames: [],
  sound: { sampleRate: 8000, channels: [Int16Array.of(1, 900, -900)], loop: { start: 0, end: 2 } },
};
const moving = documentOf(...[1, 3, 2].map((seed) => screenOf(24, 4, 2, noise(seed))));

test.each([
  ...["ilbm", "acbm", "amiga-raw"].map((id) => [id, sliced]),
  ...["pbm", "ace-bm", "amiga-tiles"].map((id) => [id, still]),
  ...["anim", "amiga-bob", "amiga-sprite"].map((id) => [id, moving]),
  ...["ilbm-palette", "loadrgb4", "loadrgb32", "copper"].map((id) => [id, palette]),
  ...["8svx", "wav"].map((id) => [id, sound]),
])("damaged %s files throw only our own error", async (id, document) => {
  const format = formatOf(id);
  const hints = format.readHints?.(document, resolveOptions(format.options));
  const property = fc.asyncProperty(damaged(await write(id, document)), async (bytes) => {
    format.sniff(bytes);
    const showAll = ({ frames }) => frames.map(({ content }) => render(content));
    await read(id, bytes, hints?.options, { task: limited() }).then(showAll).catch(onlyOurErrors);
  });
  await fc.assert(property);
});

test("packers given noise throw only our own error", async () => {
  const xpk = (method, data) => {
    const checksum = data.reduce((sum, byte, i) => sum ^ (i & 1 ? byte : byte << 8), 0);
    const header = `58504b46 00000000 ${method} 00000040 ${"00".repeat(20)} 0100`;
    return [...fromHex(header), checksum >> 8, checksum & 255, 0, data.length, 0, 64, ...data];
  };
  const property = fc.asyncProperty(fc.uint8Array({ maxLength: 80, size: "max" }), async (data) => {
    const powerPacked = [...fromHex("50503230 090a0c0d"), ...data, 0, 0, 64, 3];
    for (const file of [powerPacked, xpk("4e554b45", data), xpk("53515348", [0, 64, ...data])]) {
      const bytes = Uint8Array.from(file);
      const unpacked = amigaWrappers.find(({ matches }) => matches(bytes)).unpack(new ByteReader(bytes), limited());
      await unpacked.then(({ length }) => expect(length).toBe(64), onlyOurErrors);
    }
  });
  await fc.assert(property);
});
