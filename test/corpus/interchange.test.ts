import { describe, expect, test } from "vitest";
import { concatBytes } from "../../src/binary/bytes.ts";
import { toRgba } from "../../src/picture/pixels.ts";
import { expectSamePixels, formatOf, read, write } from "../interchange/support.ts";
import { corpusFile, corpusRows, expectedPicture } from "../support/corpus.ts";

describe.each(["png", "bmp", "tiff", "gif", "pcx"])("%s", (id) => {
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

function stacked({ frames }) {
  const rgba = concatBytes(frames.map(({ content }) => toRgba(content).rgba));
  const { width } = frames[0].content;
  return { kind: "rgba", width, height: rgba.length / 4 / width, rgba };
}
