import { describe, expect, test } from "vitest";
import { check, convert, decode, render } from "../../src/index.ts";
import { comparePictures } from "../../src/picture/compare.ts";
import { colorsOf } from "../../src/picture/pixels.ts";
import { corpusFile, corpusRows } from "../support/corpus.ts";

const MODES = {
  "multicolour bitmap": "c64-multicolor",
  "hires bitmap": "c64-hires",
  "hires charset": "c64-chars",
  "multicolour charset": "c64-chars-multicolor",
  "mixed charset": "c64-chars-multicolor",
  "ecm charset": "c64-chars-ecm",
  "multicolour sprites": "c64-sprites-multicolor",
  "hires sprites": "c64-sprites",
};

describe("artists' pictures", () => {
  test.each(corpusRows("c64/legal-png"))("$file is exact as $mode", async ({ file, mode: kind, note }) => {
    const [png, mode] = [corpusFile("c64/legal-png", file), MODES[kind]];
    const { violations, picture } = await check(png, { mode });
    expect(violations).toEqual([]);

    const { document, notices } = await convert(png, { mode, output: "art.bin", exact: true });
    const [drawn, shown] = [colorsOf(picture), colorsOf(render(document.frames[0].content))];
    const pairs = new Set(Array.from(drawn, (color, at) => `${color} ${shown[at]}`));
    expect(shown.length).toBe(drawn.length);
    expect([new Set(drawn).size, new Set(shown).size]).toEqual([pairs.size, pairs.size]);
    expect(notices.map(({ message }) => /screen at \d+,\d+/.exec(message)?.[0]).find(Boolean)).toBe(
      /screen at \d+,\d+/.exec(note)?.[0],
    );
  });
});

describe("native to PNG to native", () => {
  test.each(corpusRows("c64"))("$file keeps its pixels", async ({ file }) => {
    const native = corpusFile("c64", file);
    const original = await decode(native, { name: file });
    const png = await convert(native, { name: file, output: "art.png" });
    const again = await convert(png.bytes, { format: original.format, output: file, exact: true });
    const reread = await convert(again.bytes, { name: file, from: original.format, output: "art.png" });
    const [before, after] = await Promise.all(
      [png, reread].map(async ({ bytes }) => (await decode(bytes)).frames[0].content),
    );
    expect(comparePictures(before, after)).toMatchObject({ sameSize: true, pixels: 0 });
  });
});

describe("other decoders' pictures", () => {
  test.each(corpusRows("c64"))("of $file fit a mode", async ({ file }) => {
    const { fits, mode } = await check(corpusFile("c64", `${file}.expected.png`));
    expect([fits, mode]).toEqual([true, expect.stringMatching(file.endsWith(".spd") ? /^c64-sprites/ : /^c64-/)]);
  });
});
