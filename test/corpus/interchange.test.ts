import { describe, expect, test } from "vitest";
import { concatBytes } from "../../src/binary/bytes.ts";
import { toRgba } from "../../src/picture/pixels.ts";
import { expectSamePixels, formatOf, read, write } from "../interchange/support.ts";
import { corpusFile, corpusRows, expectedPicture } from "../support/corpus.ts";

describe.each(["png", "bmp", "tiff", "gif", "pcx", "aseprite"])("%s", (id) => {
  test.each(corpusRows(id))("$file", async ({ file, expected, note }) => {
    const bytes = corpusFile(id, file);
    expect(formatOf(id).sniff(bytes)).toMatch(/certain|likely/);
    const document = await read(id, bytes);
    expectSamePixels(document.picture, expectedPicture(id, expected), note.includes("differ by 1 level") ? 1 : 0);
    expect(document.frames).toHaveLength(Number(/(\d+) (image|frame|page)/.exec(note)?.[1] ?? 1));
    if (note.includes(".frames.png")) expectSamePixels(stacked(document), expectedPicture(id, `${file}.frames.png`));
    if (formatOf(id).encode) expectSamePixels(stacked(await read(id, await write(id, document))), stacked(document));
  });
});

describe("jpeg", () => {
  test.each(corpusRows("jpeg"))("$file", async ({ file, expected, note }) => {
    const { picture } = await read("jpeg", corpusFile("jpeg", file));
    const wanted = expectedPicture("jpeg", expected);
    const [, mean, most = mean] = /mean error ([\d.]+) levels, (\d+)/.exec(note) ?? /tolerance: (\d+)/.exec(note);
    expectSamePixels(picture, wanted, Number(most));
    const total = picture.rgba.reduce((sum, level, i) => sum + Math.abs(level - wanted.rgba[i]), 0);
    expect(total / (picture.width * picture.height * 3)).toBeLessThanOrEqual(Number(mean));
  });
});

describe("palettes", () => {
  const IDS = { gpl: "gpl", pal: "jasc-pal", act: "act", hex: "hex", vpl: "vpl" };
  const paletteOf = async (file) => (await read(IDS[file.split(".").pop()], corpusFile("palettes", file))).palette;

  test.each(corpusRows("palettes"))("$file", async ({ file, note }) => {
    const palette = await paletteOf(file);
    const [, entries, ...ends] = /(\d+) entries; first (\w+), last (\w+)/.exec(note);
    expect(palette).toHaveLength(Number(entries));
    expect([palette[0], palette.at(-1)]).toEqual(ends.map((color) => Number.parseInt(color, 16)));
  });

  test("three formats of one palette agree", async () => {
    const colors = await paletteOf("db32.gpl");
    expect(await paletteOf("db32.act")).toEqual(colors);
    expect((await paletteOf("db32.pal")).slice(0, 32)).toEqual(colors);
  });
});

function stacked({ frames }) {
  const rgba = concatBytes(frames.map(({ content }) => toRgba(content).rgba));
  const { width } = frames[0].content;
  return { kind: "rgba", width, height: rgba.length / 4 / width, rgba };
}
