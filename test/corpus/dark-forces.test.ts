import { expect, test } from "vitest";
import {
  convert,
  decode,
  decodeArchive,
  decodePalette,
  diff,
  encode,
  encodeArchive,
  inspect,
  verify,
} from "../../src/index.ts";
import { corpusFile, corpusRows, expectedPicture } from "../support/corpus.ts";

const rows = corpusRows("dark-forces");
const file = (name) => corpusFile("dark-forces", name);

test.each(rows.filter(({ expected }) => expected?.endsWith(".png")))(
  "$file matches, with no name to go by",
  async (row) => {
    const paletteFile = /colours from ([\w.-]+)/.exec(row.note)?.[1];
    const palette = paletteFile && (await decodePalette(file(paletteFile)));
    const layout = row.note.includes("side by side") ? { columns: 256 } : { frame: 0 };
    const { bytes } = await convert(file(row.file), { format: "png", palette, ...layout });
    expect((await diff(bytes, expectedPicture("dark-forces", row.expected))).detail).toBeUndefined();
  },
);

test.each(rows)("$file is rewritten byte for byte", async (row) => {
  expect(await verify(file(row.file))).toMatchObject({
    result: "byte-identical",
    format: expect.stringMatching(/^df-/),
  });
});

test.each(rows.filter((row) => /\.(bm|fme|wax|delt|anim)$/.test(row.file)))(
  "$file packs no larger than it came",
  async (row) => {
    const document = await decode(file(row.file));
    const options = { ...document.options, compression: undefined };
    const { bytes } = await encode(
      { ...document, options },
      { format: document.format, set: { compression: "smallest", ...(row.file.endsWith(".wax") && { frameRate: 9 }) } },
    );
    expect(bytes.length).toBeLessThanOrEqual(file(row.file).length);
    expect((await diff(bytes, document)).same).toBe(true);
  },
);

test("a WAX's shared sequences, frames and cells stay shared when it is repacked", async () => {
  const { bytes } = await convert(file("jawa1a.wax"), { output: "a.wax", set: { compression: "rle0" } });
  expect(await inspect(bytes)).toMatchObject({ frames: 57, details: { actions: 13, sequences: 22 } });
  expect(Buffer.from(bytes).readUInt32LE(12)).toBeLessThanOrEqual(32);
});

test.each(rows.filter(({ note }) => note.includes("members:")))("$file has the listed members", (row) => {
  const archive = decodeArchive(file(row.file));
  const listed = row.note.split("members: ")[1].replace(/ \(.*?\)/g, "");
  expect(archive.members.map(({ name, size }) => `${name} ${size}`).join(", ")).toBe(listed);
  const fresh = archive.members.map(({ name, size, read }) => ({ name, size, read }));
  expect(decodeArchive(encodeArchive({ ...archive, members: fresh })).members[0].read()).toEqual(
    archive.members[0].read(),
  );
});
