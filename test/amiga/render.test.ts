import { describe, expect, it } from "vitest";
import { chunkyToPlanar } from "../../src/binary/planar.ts";
import { renderAmiga } from "../../src/modes/amiga/render.ts";
import { alphaOf, colorsOf } from "../../src/picture/pixels.ts";

function show(mode, depth, rows, colors, more = {}) {
  const [width, height] = [rows[0].length, rows.length];
  const planes = chunkyToPlanar(Uint8Array.from(rows.flat()), width, height, depth);
  const screen = { mode, chipset: "ocs", width, height, depth, planes, hires: false, interlaced: false };
  return renderAmiga({ ...screen, colors: Uint32Array.from(colors), ...more });
}

describe("renderAmiga", () => {
  it("keeps indices, and lengthens the palette with black", () => {
    const row = Array.from({ length: 21 }, (_, x) => x % 5);
    const picture = show("amiga-ocs", 3, [row], [0x112233, 0xff0000], { aspect: { x: 1, y: 2 } });
    expect([...picture.indices]).toEqual(row);
    expect([...picture.palette]).toEqual([0x112233, 0xff0000, 0, 0, 0]);
    expect(picture.aspect).toEqual({ x: 1, y: 2 });
  });

  it("halves nibbles on OCS and bytes on AGA", () => {
    expect([...colorsOf(show("amiga-ehb", 6, [[0, 32]], [0xff3311]))]).toEqual([0xff3311, 0x771100]);
    expect([...colorsOf(show("amiga-ehb", 6, [[32]], [0xff3311], { chipset: "aga" }))]).toEqual([0x7f1908]);
  });

  it("starts each HAM6 row from colour 0 and repeats the nibble", () => {
    const rows = [
      [0x1f, 0x2a, 0x35],
      [0x20, 0x01, 0x10],
    ];
    const picture = show("amiga-ham6", 6, rows, [0x123456, 0xabcdef], { chipset: "aga" });
    expect([...colorsOf(picture)]).toEqual([0x1234ff, 0xaa34ff, 0xaa55ff, 0x003456, 0xabcdef, 0xabcd00]);
  });

  it("keeps the two low bits of a HAM8 channel", () => {
    const picture = show("amiga-ham8", 8, [[0x01, 0x7f, 0x80, 0xc1]], [0, 0x131211], { chipset: "aga" });
    expect([...colorsOf(picture)]).toEqual([0x131211, 0x1312fd, 0x0312fd, 0x0306fd]);
  });

  it("keeps a changed colour on later lines", () => {
    const colorChanges = [{ line: 1, register: 1, color: 0x00ff00 }];
    const picture = show("amiga-ocs", 1, [[1], [1], [1]], [0, 0xff0000], { colorChanges });
    expect([...colorsOf(picture)]).toEqual([0xff0000, 0x00ff00, 0x00ff00]);
  });

  it.each(["amiga-ocs", "amiga-ham6"])("makes holes in %s from a mask or an index", (mode) => {
    expect([...alphaOf(show(mode, 5, [[0, 1]], [0, 0], { transparentIndex: 1 }))]).toEqual([255, 0]);
    expect([...alphaOf(show(mode, 5, [[0, 1]], [0, 0], { mask: Uint8Array.of(0x40, 0) }))]).toEqual([0, 255]);
  });
});
