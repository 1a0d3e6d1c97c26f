import { expect, test } from "vitest";
import { startTask } from "../../src/core/task.ts";
import { form, writeIff } from "../../src/formats/amiga/iff.ts";
import { chunkOf, read, roundTrip, write } from "./support.ts";

const voice = (header, body) => writeIff(form("8SVX", [chunkOf("VHDR", `${header} 00010000`), chunkOf("BODY", body)]));
const levelsOf = ({ sound }) => [...sound.channels[0]].map((sample) => sample >> 8);
const mono = (levels, loop) => ({
  frames: [],
  sound: { sampleRate: 8000, channels: [Int16Array.from(levels, (level) => level * 256)], loop },
});

test("Fibonacci deltas start from a value that is no sample, high nibble first", async () => {
  expect(levelsOf(await read("8svx", voice("00000004 00000000 00000000 1f40 01 01", "00 0a f0 98")))).toEqual([
    31, -3, -2, -2,
  ]);
});

test("an instrument gives its lowest octave, with the loop stretched to it", async () => {
  const document = await read("8svx", voice("00000001 00000001 00000000 1f40 02 00", "0102 03040506"));
  expect([levelsOf(document), document.sound.loop]).toEqual([[3, 4, 5, 6], { start: 2, end: 4 }]);
});

test("a loop in the middle survives both formats", async () => {
  const document = mono([1, 2, 3, 4, 5], { start: 1, end: 3 });
  expect((await roundTrip("8svx", await roundTrip("wav", document))).sound).toEqual(document.sound);
});

test("delta packing follows a wave closely, never wraps, and reports its loss", async () => {
  const wave = Array.from({ length: 200 }, (_, i) => Math.round(127 * Math.sin(i / 8)));
  const packed = levelsOf(await roundTrip("8svx", mono(wave), { compression: "fibonacci" }));
  expect(Math.max(...packed.map((level, i) => Math.abs(level - wave[i])))).toBeLessThanOrEqual(4);
  await expect(write("8svx", mono(wave), { compression: "fibonacci" }, startTask({ exact: true }))).rejects.toThrow(
    "changes the samples",
  );
});

test("16-bit samples are rounded for 8SVX, which is a loss", async () => {
  expect(levelsOf(await roundTrip("8svx", mono([0.75, 127.75, -128])))).toEqual([1, 127, -128]);
  await expect(write("8svx", mono([0.75]), {}, startTask({ exact: true }))).rejects.toThrow("rounded to 8 bits");
});
