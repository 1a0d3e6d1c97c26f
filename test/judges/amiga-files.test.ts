import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { rgbaPicture } from "../../src/picture/picture.ts";
import { documentOf, read, rgbOf, screenOf, write } from "../amiga-files/support.ts";

const folder = mkdtempSync(join(tmpdir(), "retroshot-"));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (command, args, input) => execFileSync(command, args, { input, stdio: "pipe", maxBuffer: 1e8 });

function ffmpeg(bytes, ...output) {
  writeFileSync(join(folder, "input"), bytes);
  return run("ffmpeg", ["-v", "error", "-i", join(folder, "input"), ...output, "-"]);
}

const [WIDTH, HEIGHT] = [75, 40];
const judges = {
  ffmpeg: (bytes) => ffmpeg(bytes, "-vsync", "0", "-f", "rawvideo", "-pix_fmt", "rgb24"),
  ilbmtoppm: (bytes) => run("ilbmtoppm", [], bytes).subarray(-WIDTH * HEIGHT * 3),
};

const scramble = (n) => Math.imul(Math.imul(n + 1, 0x9e3779b1) >>> 7, 0x85ebca6b) >>> 8;
/** Noise above, flat bands below. */
const valuesOf = (depth, seed = 0) =>
  Array.from({ length: WIDTH * HEIGHT }, (_, i) => scramble(i < 1500 ? i + seed : i >> 7) & ((1 << depth) - 1));
const color12 = (n) => (scramble(n) & 0x0f0f0f) * 17;
const paletteOf = (length, colorFor) => Uint32Array.from({ length }, (_, i) => colorFor(i));
const changesOf = (registers, colorFor) =>
  Array.from({ length: HEIGHT * 3 }, (_, i) => ({
    line: Math.floor(i / 3),
    register: (i * 7) % registers,
    color: colorFor(i),
  }));
const screen = (mode, chipset, depth, registers, fields = {}) =>
  screenOf(WIDTH, HEIGHT, depth, valuesOf(depth), {
    mode,
    chipset,
    colors: paletteOf(registers, chipset === "ocs" ? color12 : scramble),
    ...fields,
  });

const ocs = screen("amiga-ocs", "ocs", 5, 32);
const aga = screen("amiga-aga", "aga", 8, 256);
const ham6 = screen("amiga-ham6", "ocs", 6, 16);
// ilbmtoppm starts each HAM row from black, where the hardware starts from colour 0.
const ham8 = screen("amiga-ham8", "aga", 8, 64);
ham8.colors[0] = 0;
const sham = screen("amiga-sham", "ocs", 6, 16, {
  colorChanges: changesOf(16, color12).filter(({ register }) => register > 0),
});
sham.colors[0] = 0;
const deep = rgbaPicture(
  WIDTH,
  HEIGHT,
  Uint8Array.from({ length: WIDTH * HEIGHT * 4 }, (_, i) => scramble(i)),
);
const both = ["ffmpeg", "ilbmtoppm"];

const CASES = [
  ["OCS", "ilbm", ocs, {}, both],
  ["OCS unpacked", "ilbm", ocs, { compression: "none" }, both],
  ["OCS with a mask", "ilbm", { ...ocs, mask: ocs.planes.slice(0, 10 * HEIGHT) }, {}, both],
  ["OCS with a clear colour", "ilbm", { ...ocs, transparentIndex: 3 }, {}, both],
  ["AGA", "ilbm", aga, {}, both],
  ["AGA with empty low nibbles", "ilbm", { ...aga, colors: aga.colors.map((color) => color & 0xf0f0f0) }, {}, both],
  ["OCS half-bright", "ilbm", screen("amiga-ehb", "ocs", 6, 32), {}, ["ilbmtoppm"]],
  ["AGA half-bright", "ilbm", screen("amiga-ehb", "aga", 6, 32), {}, both],
  ["HAM6", "ilbm", ham6, {}, ["ffmpeg"]],
  ["HAM8", "ilbm", ham8, {}, ["ilbmtoppm"]],
  ["12-bit PCHG", "ilbm", { ...ocs, colorChanges: changesOf(32, color12) }, {}, ["ilbmtoppm"]],
  ["24-bit PCHG", "ilbm", { ...aga, colorChanges: changesOf(256, scramble) }, {}, ["ilbmtoppm"]],
  [
    "SHAM without HAM",
    "ilbm",
    screen("amiga-ocs", "ocs", 4, 16, { colorChanges: changesOf(16, color12) }),
    { lineColors: "sham" },
    ["ilbmtoppm"],
  ],
  ["24 planes", "ilbm", deep, { planes: 24 }, both],
  ["32 planes", "ilbm", deep, { planes: 32 }, ["ffmpeg"]],
  ["PBM", "pbm", aga, {}, ["ffmpeg"]],
  ["ACBM", "acbm", ocs, {}, ["ffmpeg"]],
];

test.each(
  CASES.flatMap(([name, id, content, options, names]) => names.map((judge) => [judge, name, id, content, options])),
)("%s reads our %s to the same pixels", async (judge, _, id, content, options) => {
  expect(judges[judge](await write(id, documentOf(content), options)).equals(rgbOf(content))).toBe(true);
});

test("ilbmtoppm, which keeps a held channel's low nibble, reads our sliced HAM to the same 12 bits", async () => {
  const highNibbles = (bytes) => Buffer.from(bytes.map((byte) => byte >> 4));
  expect(highNibbles(judges.ilbmtoppm(await write("ilbm", documentOf(sham)))).equals(highNibbles(rgbOf(sham)))).toBe(
    true,
  );
});

test.each([
  ["OCS", ocs],
  ["AGA", aga],
  ["HAM6", ham6],
])("ffmpeg reads our %s ANIM to the same frames", async (_, first) => {
  const { depth } = first;
  const frames = [0, 1, 1, 1, 2, 0].map((seed, i) => ({
    ...first,
    planes: screenOf(WIDTH, HEIGHT, depth, valuesOf(depth, seed)).planes,
    colors: i < 4 ? first.colors : first.colors.toReversed(),
  }));
  expect(judges.ffmpeg(await write("anim", documentOf(...frames))).equals(Buffer.concat(frames.map(rgbOf)))).toBe(true);
});

test.each(["8svx", "wav"])("ffmpeg reads our stereo %s to the same samples", async (id) => {
  const channels = [0, 1].map((side) => Int16Array.from({ length: 501 }, (_, i) => scramble(i * 2 + side) << 8));
  const heard = ffmpeg(await write(id, { frames: [], sound: { sampleRate: 8363, channels } }), "-f", "s8");
  expect([...heard]).toEqual(Array.from({ length: 1002 }, (_, i) => scramble(i) & 255));
});

test.each(["pcm_u8", "pcm_s16le", "pcm_s24le", "pcm_s32le", "pcm_f32le"])("we read ffmpeg's %s WAV", async (codec) => {
  const sound = { sampleRate: 11_025, channels: [Int16Array.from({ length: 99 }, (_, i) => scramble(i) << 8)] };
  const theirs = ffmpeg(await write("wav", { frames: [], sound }), "-c:a", codec, "-f", "wav");
  expect((await read("wav", theirs)).sound).toEqual(sound);
});
