import { expect, test } from "vitest";
import { findChunk, findForms, form, readIff, writeIff } from "../../src/formats/amiga/iff.ts";
import { render } from "../../src/modes/render.ts";
import { alphaOf } from "../../src/picture/pixels.ts";
import { chunkOf, documentOf, fromHex, headerOf, hexOf, read, roundTrip, screenOf, write } from "./support.ts";

const byte = (value) => value.toString(16).padStart(2, "0");

function deltaFrame(operation, data, { interleave = 0, flags = 0, pointers = `00000040 ${"00".repeat(60)}` } = {}) {
  const header = `${byte(operation)} ${"00".repeat(13)} 00000006 ${byte(interleave)} 00 000000${byte(flags)}`;
  return form("ILBM", [chunkOf("ANHD", header), chunkOf("DLTA", pointers + data)]);
}

/** The planes of each frame of a one-plane animation that starts empty. */
async function play(width, height, ...chunks) {
  const first = form("ILBM", [headerOf({ width, height }), { id: "BODY", data: new Uint8Array((width / 8) * height) }]);
  const { frames } = await read("anim", writeIff(form("ANIM", [first, ...chunks])));
  return frames.map(({ content }) => hexOf(content.planes));
}

test("a delta changes the frame two back, and a brush's flips bits of the one before", async () => {
  const [left, right] = ["01 81ff 00", "00 01 810f"];
  expect(await play(16, 1, deltaFrame(5, left), deltaFrame(5, right))).toEqual(["0000", "ff00", "000f"]);
  const brush = [left, right, left].map((data) => deltaFrame(5, data, { interleave: 1, flags: 2 }));
  expect(await play(16, 1, ...brush)).toEqual(["0000", "ff00", "ff0f", "000f"]);
});

test("long columns end in a half one where a row has an odd number of words", async () => {
  const op8 = deltaFrame(8, "00000001 80000001 11223344 0001 8001 5566", { flags: 1 });
  const pointers = `00000040 ${"00".repeat(28)} 00000044 ${"00".repeat(28)}`;
  const op7 = deltaFrame(7, "0181 0181 11223344 5566ffff", { flags: 1, pointers });
  for (const frame of [op7, op8]) expect((await play(48, 1, frame))[1]).toBe("112233445566");
});

test("operation 3 steps along the plane", async () => {
  const frame = deltaFrame(3, "0000 1111 fffd 0002 2222 3333 ffff");
  expect((await play(16, 4, frame))[1]).toBe("1111000022223333");
});

test("ANIM-J plays its deltas in the order of ANSQ", async () => {
  const flip = deltaFrame(0x4a, "0001 0001 0001 0001 0013 f000 0000", { pointers: "" });
  const sequence = chunkOf("ANSQ", "0000 0002 0000 0002 0000 ffff");
  expect(await play(16, 1, flip, sequence)).toEqual(["0000", "f000", "f000", "0000"]);
});

test("a delta that leaves the picture, or of an unknown kind, is an error", async () => {
  await expect(play(16, 1, deltaFrame(5, "01 0002ff 00"))).rejects.toThrow("runs below the picture");
  await expect(play(16, 1, deltaFrame(108, "00"))).rejects.toThrow("ANIM operation 108 is not supported");
});

test("a column that needs more than 255 ops is written all the same", async () => {
  const tall = (valueAt) =>
    screenOf(
      1,
      2000,
      1,
      Array.from({ length: 2000 }, (_, y) => valueAt(y)),
    );
  const frames = [tall(() => 0), tall((y) => Number(y % 5 === 0))];
  expect((await roundTrip("anim", documentOf(...frames))).frames[1].content.planes).toEqual(frames[1].planes);
});

test("times are rounded so that the whole keeps its length", async () => {
  const frames = Array(5).fill({ content: screenOf(1, 1, 1, [0]), duration: 40 });
  const durations = (await roundTrip("anim", { frames })).frames.map(({ duration }) => Math.round(duration * 0.06));
  expect(durations).toEqual([2, 3, 2, 3, 2]);
});

test("loop frames repeat the first two, and can be dropped again", async () => {
  const bytes = await write("anim", documentOf(...[0, 1, 2].map((value) => screenOf(1, 1, 2, [value]))), {
    loopFrames: true,
  });
  const { frames, details } = await read("anim", bytes);
  expect([frames.length, details.loopFrames]).toEqual([5, 2]);
  expect((await read("anim", bytes, { dropLoopFrames: true })).frames).toHaveLength(3);
});

test("a retimed animation keeps the unknown chunks of the whole and of each frame", async () => {
  const tree = readIff(await write("anim", documentOf(screenOf(1, 1, 1, [0]), screenOf(1, 1, 1, [1]))));
  tree.chunks[1].chunks.push(chunkOf("XTRA", "01"));
  tree.chunks.unshift(chunkOf("ANNO", "4869"));
  const document = await read("anim", writeIff(tree));
  const again = readIff(
    await write("anim", { ...document, frames: document.frames.map((frame) => ({ ...frame, duration: 500 })) }),
  );
  expect(again.chunks.map(({ id }) => id)).toEqual(["FORM", "FORM", "ANNO"]);
  expect(hexOf(findChunk(findForms(again, "ILBM")[1], "XTRA").data)).toBe("01");
});

test("masks become one transparent value, in a new plane if none is free", async () => {
  const frames = ["c000", "6000"].map((mask) => screenOf(3, 1, 1, [0, 1, 0], { mask: fromHex(mask) }));
  const again = await roundTrip("anim", documentOf(...frames));
  expect(again.frames.map(({ content }) => [content.depth, ...alphaOf(render(content))])).toEqual([
    [2, 255, 255, 0],
    [2, 0, 255, 255],
  ]);
});
