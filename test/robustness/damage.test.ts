import { expect, test } from "vitest";
import { decodeState, encodeState } from "../../src/capture/state-file.ts";
import { DEFAULT_LIMITS } from "../../src/core/limits.ts";
import { convert, decode, launch, quantize } from "../../src/index.ts";
import { executable, LOOP } from "../support/amiga-programs.ts";
import { paint } from "../support/pictures.ts";

const stripes = (width, height) => paint(width, height, (x) => (x & 2 ? 0xffffff : 0));

async function warningsOf(bytes, options) {
  const notices = [];
  await decode(bytes, { ...options, onNotice: (notice) => notices.push(notice) });
  return notices.filter(({ kind }) => kind === "warning").map(({ file, message }) => `${file}: ${message}`);
}

test("a file that is cut to the size of another format is read with a warning", async () => {
  const start = (await convert(stripes(40, 5), { output: "a.fme" })).bytes.subarray(0, 62);
  expect(await warningsOf(start, { name: "a.fme" })).toEqual([
    expect.stringMatching(/^a\.fme: it is read as df-pltt, but is named as df-fme; if it is cut off/),
  ]);
  expect(await warningsOf(start, { name: "a.bin" })).toEqual([expect.stringContaining("which is a guess")]);
  for (const name of ["a.plt", "a.png", "a"]) expect(await warningsOf(start, { name })).toEqual([]);
});

test("a few stray bytes are not taken for a palette", async () => {
  await expect(decode(new Uint8Array(5), { name: "a.bin" })).rejects.toThrow("no known format");
});

test("a TIFF that is cut in the link to its next page says so", async () => {
  const content = stripes(4, 1);
  const { bytes } = await convert({ frames: [{ content }, { content }] }, { format: "tiff" });
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const littleEndian = bytes[0] === 0x49;
  const directory = view.getUint32(4, littleEndian);
  const link = directory + 2 + 12 * view.getUint16(directory, littleEndian);
  expect(await warningsOf(bytes.subarray(0, link + 2), { name: "a.tif" })).toEqual([
    expect.stringMatching(/^a\.tif: the file is cut off or damaged after 1 page/),
  ]);
});

test("bitplanes that are cut in their copper list say so", async () => {
  const { bytes } = await convert(stripes(16, 2), { format: "amiga-raw", set: { copper: true, planes: 1 } });
  const options = { name: "a.bin", from: "amiga-raw", set: { copper: true, planes: 1, width: 16, height: 2 } };
  expect(await warningsOf(bytes, options)).toEqual([]);
  expect(await warningsOf(bytes.subarray(0, -8), options)).toEqual([expect.stringContaining("has no end")]);
});

test("a saved state with one changed digit is refused before a chip sees it", async () => {
  const program = await launch(executable(LOOP));
  const state = Buffer.from(program.saveState());
  state[state.indexOf('"cycle":') + 8] ^= 1;
  expect(() => program.restoreState(state)).toThrow("the saved state is cut off or damaged");
});

test("a saved Amiga picture must lie on the monitor", async () => {
  const program = await launch(executable(LOOP));
  for (const change of [{ bottom: 9, right: -2 }, { resolutions: new Uint8Array(286).fill(9) }]) {
    const state = decodeState(program.saveState(), DEFAULT_LIMITS);
    Object.assign(state.machine.board.denise.monitor.field1, change);
    expect(() => program.restoreState(encodeState(state))).toThrow("off the monitor");
  }
});

test.each(["koala", "art-studio", "doodle"])(
  "a %s file that is cut by the size of its load address says so",
  async (id) => {
    const { bytes } = await convert(stripes(320, 200), { format: id });
    expect(await warningsOf(bytes.subarray(0, -2), { from: id })).toContainEqual(
      expect.stringContaining("may be cut off"),
    );
  },
);

test("a file without a load address that is cut to another usual size is not read in silence", async () => {
  const screen = await quantize(stripes(320, 200), "c64-hires");
  const { bytes } = await convert(screen, { format: "art-studio", set: { loadAddress: "none" } });
  const warnings = await warningsOf(bytes.subarray(0, 9002), { from: "art-studio" });
  expect(JSON.stringify(warnings)).toContain("is an odd load address");
});
