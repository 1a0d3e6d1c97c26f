import { expect, test } from "vitest";
import { convert, decode } from "../../src/index.ts";
import { render } from "../../src/modes/render.ts";
import { comparePictures } from "../../src/picture/compare.ts";
import { rgbaPicture } from "../../src/picture/picture.ts";
import { documentOf, fromHex, screenOf, write } from "./support.ts";

const [RED, BLUE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];
const art = rgbaPicture(3, 2, Uint8Array.from([RED, CLEAR, BLUE, BLUE, RED, RED].flat()));

test("a picture's palette table has the registers that its bob uses", async () => {
  const { palette } = await decode((await convert(art, { format: "loadrgb4" })).bytes, { from: "loadrgb4" });
  const { bytes } = await convert(art, { format: "amiga-bob" });
  const { frames } = await decode(bytes, { from: "amiga-bob", palette, set: { width: 3, height: 2, planes: 2 } });
  expect(comparePictures(render(frames[0].content), art).pixels).toBe(0);
});

test("24 or 32 planes make a deep ILBM", async () => {
  const { bytes } = await convert(art, { output: "deep.iff", set: { planes: 32 } });
  expect((await decode(bytes)).frames[0].content).toEqual(art);
});

test("a brush with a cycling range is one bob", async () => {
  const cycles = [{ low: 1, high: 3, stepsPerSecond: 10, reversed: false }];
  const brush = await write("ilbm", { ...documentOf(screenOf(2, 1, 2, [0, 3])), cycles });
  expect((await convert(brush, { format: "amiga-bob" })).bytes).toEqual(fromHex("4000 4000 4000"));
});

test("a picture inside XPK is found by its content", async () => {
  const screen = screenOf(16, 2, 1, Array(32).fill(1));
  const inner = await write("ilbm", documentOf(screen), { compression: "none" });
  const checksum = inner.reduce((sum, byte, i) => sum ^ (i & 1 ? byte : byte << 8), 0);
  const size = [0, inner.length];
  const header = [...Buffer.from("XPKF\0\0\0\0NONE\0\0"), ...size, ...Array(22).fill(0)];
  const packed = Uint8Array.of(...header, checksum >> 8, checksum, ...size, ...size, ...inner, 0, 0);
  expect((await decode(packed)).frames[0].content.planes).toEqual(screen.planes);
});
