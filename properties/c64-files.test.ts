import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { packEscapeRle, unpackEscapeRle } from "../src/binary/escape-rle.ts";
import { ByteWriter } from "../src/binary/writer.ts";
import { c64Formats } from "../src/formats/c64/index.ts";
import { documents, roundTrip, screens } from "../src/testing/arbitraries/index.ts";
import { tiledScreen, writeAndRead } from "../test/c64-files/support.ts";
import { fewRuns } from "../test/support/seed.ts";

const between = (min, max) => fc.integer({ min, max });

describe("C64 files", () => {
  const addressed = c64Formats.filter(({ options }) => options?.loadAddress);
  it.each(addressed.map((format) => [format.id, format]))("%s keeps its load address", (id, format) => {
    const addresses = fc.constantFrom(undefined, "none", 0, 0x4400);
    const property = fc.asyncProperty(documents(format), addresses, async (document, loadAddress) => {
      const again = await writeAndRead(id, document, { loadAddress });
      expect(again.options.loadAddress).toBe(loadAddress ?? format.options.loadAddress.default);
    });
    return fc.assert(property, fewRuns(5));
  });

  it.each(["koala-packed", "doodle-packed"])("%s with no load address may open with its escape", (id) => {
    const escapeFirst = documents(id).map(({ frames: [{ content }] }) => {
      const opened = (bytes) => bytes.with(0, 0xfe).with(1, 0);
      return { ...content, bitmap: opened(content.bitmap), screenRam: opened(content.screenRam) };
    });
    return fc.assert(roundTrip(id, escapeFirst, fc.constant({ loadAddress: "none" })), fewRuns(5));
  });

  it.each(["charpad", "c64-chars-raw"])("%s reads back maps of tiles", (id) => {
    const maps = screens(["c64-chars", "c64-chars-multicolor", "c64-chars-ecm"]).map((screen) =>
      // Tiles in extended colour may use any of the 64 characters.
      screen.mode === "c64-chars-ecm"
        ? { ...screen, charset: Uint8Array.from({ length: 512 }, (_, i) => screen.charset[i] ?? i) }
        : screen,
    );
    const tiling = fc.record({
      across: between(1, 4),
      down: between(1, 3),
      tileCount: between(1, 9),
      seed: fc.nat(1e6),
    });
    const coloring = fc.constantFrom(
      () => 9,
      (x, y) => x * 3 + y,
      (x) => x % 2,
    );
    return fc.assert(
      roundTrip(
        id,
        fc.tuple(maps, tiling, coloring).map((parts) => tiledScreen(...parts)),
      ),
    );
  });

  it.each(["spritepad", "c64-sprites-raw"])("%s reads back sheets that mix hires, multicolour and overlays", (id) => {
    const mixed = fc.tuple(screens("c64-sprites-multicolor"), fc.nat()).map(([screen, bits]) => {
      const restyle = (sprite, i) => ({ ...sprite, multicolor: i === 0 || Boolean((bits >> i) & 1) });
      return { ...screen, sprites: screen.sprites.map(restyle) };
    });
    return fc.assert(roundTrip(id, mixed));
  });

  it("unpacks what escape RLE packed", () => {
    const runs = fc.array(fc.tuple(between(0, 3), fc.oneof(between(1, 5), between(250, 520))));
    const codings = fc.record({ escape: between(0, 4), order: fc.constantFrom("count-value", "value-count") });
    fc.assert(
      fc.property(runs, codings, (pairs, coding) => {
        const data = Uint8Array.from(pairs.flatMap(([value, length]) => Array(length).fill(value)));
        const out = new ByteWriter();
        packEscapeRle(out, data, coding);
        expect(Buffer.from(unpackEscapeRle(out.finish(), data.length + 9, coding).data).equals(data)).toBe(true);
      }),
    );
  });
});
