import { expect, test } from "vitest";
import { convert, decode, decodeArchive, decodePalette, encodeArchive, inspect, withMember } from "../../src/index.ts";
import { paint } from "../support/pictures.ts";

const palette = Uint32Array.of(0x000000, 0xff0000, 0x00ff00, 0x000000);
const first = async (bytes, options) => (await decode(bytes, options)).frames[0].content;
const u32 = (...values) => [...new Uint8Array(Int32Array.from(values).buffer)];

test("a BM is stored in columns, from the bottom up", async () => {
  const { bytes } = await convert(
    paint(2, 2, (x, y) => palette[x + y]),
    { output: "a.bm", palette, exact: true },
  );
  expect([...bytes.subarray(0, 16), ...bytes.subarray(32)]).toEqual([
    66, 77, 32, 30, 2, 0, 2, 0, 2, 0, 2, 0, 0x36, 1, 0, 0, 1, 0, 2, 1,
  ]);
});

test.each([
  ["none", (x, y) => palette[1 + ((x * x + y) % 2)], 4],
  ["rle", (x) => palette[1 + (x % 2)], 64],
  ["rle0", (x, y) => [palette[1], (x + y) % 16 ? 0 : 255], 64],
])("the smallest packing is chosen: %s", async (compression, colorAt, height) => {
  const { bytes } = await convert(paint(16, height, colorAt), { output: "a.bm", palette });
  expect((await inspect(bytes)).details).toMatchObject({ compression });
});

test("a sprite's black is not given the clear index, and it stands on its bottom edge", async () => {
  const art = paint(4, 1, (x) => [0, x === 1 ? 0 : 255]);
  const sprite = await first((await convert(art, { output: "a.fme", palette, exact: true })).bytes);
  expect([[...sprite.indices], sprite.offset]).toEqual([[3, 0, 3, 3], { x: -2, y: -1 }]);
});

test("without a palette, index n is grey n both ways, with a warning", async () => {
  const { bytes, notices } = await convert(
    paint(2, 2, (x) => 0x404040 * (x + 1)),
    { output: "a.bm" },
  );
  expect([...(await first(bytes)).indices]).toEqual([0x40, 0x80, 0x40, 0x80]);
  const back = await convert(bytes, { output: "a.png" });
  expect([notices[0].message, back.notices[0].message]).toEqual(Array(2).fill(expect.stringContaining("--palette")));
});

test("$80 in a packed column is a run of nothing", async () => {
  const header = [66, 77, 32, 30, 1, 0, 1, 0, 1, 0, 1, 0, 0x36, 0, 1, 0, ...u32(4, 0, 0, 0)];
  expect([...(await first(Uint8Array.of(...header, 0x80, 9, 1, 7, ...u32(0)))).indices]).toEqual([7]);
});

test("a WAX gets an action a tag, fills all 32 views, and shares mirrored cells", async () => {
  const facing = (left) => ({ content: paint(2, 1, (x) => palette[1 + Number(x === left)]), duration: 125 });
  const tags = [
    { name: "walk", from: 0, to: 1 },
    { name: "die", from: 2, to: 3 },
  ];
  const { bytes } = await convert(
    { frames: [0, 1, 1, 0].map(facing), tags },
    { output: "a.wax", palette, set: { views: 2 } },
  );
  const word = (at) => Buffer.from(bytes).readUInt32LE(at);
  const views = Array.from({ length: 32 }, (_, view) => word(word(32) + 28 + view * 4));
  expect([word(4), word(8), word(12), word(word(32) + 8)]).toEqual([4, 4, 1, 8]);
  expect([views.includes(0), views[0] === views[31], views[0] === views[16]]).toEqual([false, true, false]);
});

test("a glyph sheet becomes a proportional font of either kind", async () => {
  const sheet = paint(8, 4, (x, y) => [0xff0000, (x === 1 && y > 0) || (x > 4 && y === 2) ? 255 : 0]);
  for (const format of ["df-fnt", "df-font"]) {
    const { bytes } = await convert(sheet, {
      format,
      slice: 4,
      trim: true,
      set: { first: 65 },
      ...(format === "df-fnt" && { palette }),
    });
    const glyphs = (await decode(bytes)).frames.map(({ name, content }) => [name, [...content.indices].join("")]);
    expect(glyphs).toEqual([
      ["character 65", "0111"],
      ["character 66", "000000111000"],
    ]);
  }
});

test("a light table is made from a palette, and gives the palette at a level", async () => {
  const ramp = Uint32Array.from({ length: 32 }, (_, i) => i * 0x080000);
  const { bytes } = await convert({ frames: [], palette: ramp }, { output: "a.cmp", set: { glowing: 2 } });
  const at = async (light) => [
    ...(await decodePalette(bytes, { name: "a.cmp", palette: ramp, set: { light } })).subarray(0, 32),
  ];
  expect([bytes.length, await at(31), (await at(0)).slice(0, 3), (await at(10))[31]]).toEqual([
    8320,
    [...ramp],
    [0, ramp[1], 0],
    ramp[10],
  ]);
});

test("a PAL has six bits a channel", async () => {
  const { bytes, notices } = await convert({ frames: [], palette: Uint32Array.of(0xff8001) }, { format: "df-pal" });
  expect([bytes.length, [...bytes.subarray(0, 3)], notices[0].kind]).toEqual([768, [63, 32, 0], "loss"]);
});

test("archives check their members' names", () => {
  const holding = (format, name) =>
    decodeArchive(encodeArchive(withMember({ format, members: [] }, name, Uint8Array.of(1)))).members[0].name;
  expect([holding("df-gob", "WALL.BM"), holding("df-lfd", "stars.dlt")]).toEqual(["WALL.BM", "stars.DELT"]);
  expect(() => holding("df-gob", "a long name.bm")).toThrow("8.3");
  expect(() => holding("df-lfd", "stars.bm")).toThrow("stars.DELT");
});
