import { describe, expect, it } from "vitest";
import { packPixels } from "../../src/binary/packed-pixels.ts";
import { startTask } from "../../src/core/task.ts";
import { cybikoFont } from "../../src/formats/cybiko/pictures.ts";
import { encode } from "../../src/pipeline/encode.ts";
import { write } from "./call-format.ts";

/** A 4x3 cell, drawn with # for black. */
function cell(art) {
  const pixels = Uint8Array.from(art.replaceAll(" ", ""), (mark) => Number(mark === "#"));
  return { content: { mode: "cybiko-mono", width: 4, height: 3, data: packPixels(pixels, 4, 3, 1) } };
}

const [BLANK, HOOK, SOLID] = [".... .... ....", ".... .##. ..#.", "#### #### ####"].map(cell);
const [BLANK_RECORD, HOOK_RECORD] = [
  [0, 0, 4, 3, 0, 0, 0],
  [0, 0, 4, 3, 0, 0x60, 0x20],
];

const font = async (frames, set, more) => [...(await encode({ frames }, { format: "fnt", set, ...more })).bytes];

describe("a font", () => {
  it("stores whole cells unless it is proportional", async () => {
    expect(await font([BLANK, HOOK])).toEqual([1, 2, 4, 3, ...BLANK_RECORD, ...HOOK_RECORD]);
  });

  it("stores proportional glyphs flush left, and the space as one blank row", async () => {
    const bytes = await font([BLANK, HOOK], { proportional: true, spaceWidth: 3 });
    expect(bytes).toEqual([1, 2, 3, 3, ...[0, 2, 3, 1, 0], ...[0, 1, 2, 2, 0xc0, 0x40]]);
  });

  it("fills the characters before a sheet's first with blanks", async () => {
    expect(await font([HOOK], { firstCharacter: 34 })).toEqual([
      1,
      3,
      4,
      3,
      ...BLANK_RECORD,
      ...BLANK_RECORD,
      ...HOOK_RECORD,
    ]);
  });

  it("takes a sheet of 256 from the space on, which loses any control glyphs", async () => {
    const sheet = Array(256).fill(BLANK);
    expect((await font(sheet, {}, { exact: true }))[1]).toBe(224);
    await expect(font(sheet.with(1, HOOK), {}, { exact: true })).rejects.toThrow(/left out 1 glyph/);
  });

  it("reads white on black when asked", async () => {
    expect(await font([SOLID, cell("#### #..# ##.#")], { invert: true })).toEqual(await font([BLANK, HOOK]));
  });

  it.each([
    ["--slice", [HOOK]],
    ["invert=true", [SOLID, HOOK]],
    ["firstCharacter", [HOOK, HOOK]],
  ])("suggests %s when the glyphs look wrong", (advice, frames) => {
    const task = startTask();
    write(cybikoFont, { frames }, task);
    expect(task.notices).toEqual([{ kind: "warning", message: expect.stringContaining(advice) }]);
  });
});
