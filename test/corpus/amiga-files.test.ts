import { describe, expect, test } from "vitest";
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
    const { content } = (await read(id, bytes, { transparency: "keep" })).frames[0];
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
