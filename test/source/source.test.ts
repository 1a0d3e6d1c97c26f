import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ByteWriter } from "../../src/binary/writer.ts";
import { SYNTAXES, syntaxFor, writeSource } from "../../src/formats/source/index.ts";

const out = new ByteWriter().section("bitmap").bytes([1, 2, 255]).section("color").u8(4).constant("tileWidth", 8);
const data = { sections: out.sections(), constants: out.constants };
const textOf = (syntax, name, source = data) =>
  writeSource(source, { syntax, name, fileName: name })
    .map(({ text }) => text)
    .join("");

describe("source output", () => {
  it("writes KickAssembler", () => {
    expect(textOf("kickassembler", "title").split("\n").slice(2)).toEqual([
      ".label TITLE_SIZE = 4",
      ".label TITLE_BITMAP_SIZE = 3",
      ".label TITLE_COLOR_SIZE = 1",
      ".label TITLE_TILE_WIDTH = 8",
      "",
      "title_data:",
      "title_bitmap:",
      "\t.byte $01,$02,$ff",
      "title_color:",
      "\t.byte $04",
      "",
    ]);
  });

  it.each([
    ["Hero Walk-2", "hero_walk_2"],
    ["1up", "asset_1up"],
    ["écran", "ecran"],
    ["猫", "u732b"],
    ["*/", "asset"],
    ["__x__", "x"],
  ])("makes symbols of %s", (name, prefix) => {
    expect(textOf("acme", name)).toContain(`\n${prefix}_data:\n`);
  });

  it("keeps long names apart within the length that ca65 reads", () => {
    const [a, b] = ["a", "b"].map((end) => /^(\w+)_data:/m.exec(textOf("ca65", "x".repeat(90) + end))[1]);
    expect(a).not.toBe(b);
    expect(a).toHaveLength(40);
  });

  it("numbers names that clash", () => {
    const sections = ["data", "frame", "frame"].map((name) => ({ name, bytes: Uint8Array.of(0) }));
    const text = textOf("acme", "a", {
      sections,
      constants: new Map([
        ["size", 9],
        ["frame_size", 1],
      ]),
    });
    expect(text.match(/^\w+(?=:)/gm)).toEqual(["a_data", "a_data_2", "a_frame", "a_frame_2"]);
    expect(text.match(/^A_(FRAME_)?SIZE.*/gm)).toEqual(["A_SIZE = 3", "A_FRAME_SIZE = 1", "A_SIZE_2 = 9"]);
  });

  it("lets a name change nothing but the letters of symbols", () => {
    const shape = (text) => text.replace(/\w+/g, "w");
    fc.assert(
      fc.property(fc.constantFrom(...SYNTAXES), fc.string({ unit: "binary" }), (syntax, name) => {
        expect(shape(textOf(syntax, `${name}*/"\n`))).toBe(shape(textOf(syntax, "plain")));
      }),
    );
  });

  it("gives C a header, or a header alone", () => {
    const extensions = (fileName) =>
      writeSource(data, { syntax: "c", name: "a", fileName }).map((file) => file.extension);
    expect([extensions("a.c"), extensions("a.H")]).toEqual([["c", "h"], ["h"]]);
  });

  it.each([
    ["h", "amiga", "c"],
    ["s", "c64", "ca65"],
    ["asm", "c64", "kickassembler"],
    ["a", "c64", "acme"],
    ["i", "amiga", "vasm"],
    ["S", "cybiko", "gas"],
    ["png", "c64", undefined],
  ])("takes .%s for the %s as %s", (extension, device, syntax) => {
    expect(syntaxFor(extension, device)).toBe(syntax);
  });
});
