import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { ByteReader } from "../../src/binary/reader.ts";
import { startTask } from "../../src/core/task.ts";
import { amigaWrappers } from "../../src/formats/amiga/index.ts";
import { verify } from "../../src/index.ts";
import { render } from "../../src/modes/render.ts";
import { alphaOf } from "../../src/picture/pixels.ts";
import { read, recognize, rgbOf, roundTrip, write } from "../amiga-files/support.ts";
import { corpusFile, corpusRows, expectedPicture } from "../support/corpus.ts";

const rows = corpusRows("amiga");

describe.each(rows.filter(({ expected }) => expected.endsWith(".png")))("$file", ({ file, expected, note }) => {
  const bytes = corpusFile("amiga", file);
  const id = note.split(" ")[0].toLowerCase();

  test("is recognised, and shows the expected picture", async () => {
    expect(recognize(bytes)).toBe(id);
    const { content } = (await read(id, bytes, { masking: "keep" })).frames[0];
    const picture = expectedPicture("amiga", expected);
    expect([content.width, content.height]).toEqual([picture.width, picture.height]);
    expect(rgbOf(content).equals(rgbOf(picture))).toBe(true);
    const clear = /(\d+) transparent pixels/.exec(note)?.[1];
    if (clear) expect(alphaOf(render(content)).reduce((sum, alpha) => sum + !alpha, 0)).toBe(Number(clear));
  });

  test("is rewritten byte for byte, and to the same picture without its source", async () => {
    const document = await read(id, bytes);
    expect(Buffer.from(await write(id, document)).equals(bytes)).toBe(true);
    const again = await roundTrip(id, { ...document, kept: undefined });
    expect(rgbOf(again.frames[0].content).equals(rgbOf(document.frames[0].content))).toBe(true);
    expect(again.cycles).toEqual(document.cycles);
  });
});

test.each(rows.filter(({ oracle }) => oracle !== "ancient"))(
  "$file verifies with no name to go by",
  async ({ file }) => {
    expect(await verify(corpusFile("amiga", file))).toMatchObject({ result: "byte-identical" });
  },
);

const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const tableOf = (name) =>
  Buffer.from(corpusFile("amiga", name))
    .toString()
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split("\t"));

describe.each(rows.filter(({ file }) => file.endsWith(".anim")))("$file", ({ file, expected }) => {
  const bytes = corpusFile("amiga", file);

  test("shows every expected frame", async () => {
    expect(recognize(bytes)).toBe("anim");
    const { frames } = await read("anim", bytes);
    expect(frames.map(({ content }, i) => [String(i), sha256(rgbOf(content))])).toEqual(tableOf(expected));
  });

  test("is rewritten byte for byte, and to the same frames without its source", async () => {
    const document = await read("anim", bytes);
    expect(Buffer.from(await write("anim", document)).equals(bytes)).toBe(true);
    const again = await roundTrip("anim", { ...document, kept: undefined });
    const summary = ({ content, duration }) => [sha256(content.planes), content.colors.join(), content.mode, duration];
    expect(again.frames.map(summary)).toEqual(document.frames.map(summary));
  });
});

test.each(rows.filter(({ file }) => file.endsWith(".8svx")))("$file", async ({ file, expected }) => {
  const document = await read("8svx", corpusFile("amiga", file));
  const samples = Uint8Array.from(document.sound.channels[0], (sample) => sample >> 8);
  expect(sha256(samples)).toBe(sha256(corpusFile("amiga", expected)));
  const throughWav = await roundTrip("wav", document);
  expect((await roundTrip("8svx", throughWav, { compression: "fibonacci" })).sound).toEqual(document.sound);
});

test.each(rows.filter(({ oracle }) => oracle === "ancient"))("$file", async ({ file, expected }) => {
  const bytes = corpusFile("amiga", file);
  const unpacked = await amigaWrappers.find(({ matches }) => matches(bytes)).unpack(new ByteReader(bytes), startTask());
  expect([[String(unpacked.length), sha256(unpacked)]]).toEqual(tableOf(expected));
});
