import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { packEscapeRle, unpackEscapeRle } from "../src/binary/escape-rle.ts";
import { ByteWriter } from "../src/binary/writer.ts";
import { RetroshotError } from "../src/core/errors.ts";
import { startTask } from "../src/core/task.ts";
import { c64Formats } from "../src/formats/c64/index.ts";
import { bitmapScreen, charScreen, fliScreen } from "../test/c64/screens.ts";
import { look, read, spriteScreen, tiledScreen, write, writeAndRead } from "../test/c64-files/support.ts";

const between = (min, max) => fc.integer({ min, max });
const seeds = between(1, 1_000_000);

/** Noise with a flat stretch at its start, so that packers have runs of their own escapes to deal with. */
const fullScreens = (mode) =>
  fc.tuple(seeds, fc.constantFrom(0, 0xfe, 0xc2), fc.constantFrom(0, 2, 255, 3000)).map(([seed, value, length]) => {
    const screen = (mode.endsWith("fli") ? fliScreen : bitmapScreen)(mode, seed);
    screen.bitmap.fill(value, 0, length);
    return screen;
  });

function charScreens(mode) {
  const plain = fc.tuple(seeds, between(1, 9), between(1, 5), between(1, 256)).map((args) => charScreen(mode, ...args));
  const tiling = fc.record({ across: between(1, 4), down: between(1, 3), tileCount: between(1, 9), seed: seeds });
  const coloring = fc.constantFrom(
    () => 9,
    (x, y) => x * 3 + y,
    (x) => x % 2,
  );
  return fc.oneof(
    plain,
    fc.tuple(plain, tiling, coloring).map((args) => tiledScreen(...args)),
  );
}

function screens(mode) {
  if (mode.includes("sprites"))
    return fc.tuple(between(1, 20), seeds, between(1, 8)).map((args) => spriteScreen(...args));
  return mode.includes("chars") ? charScreens(mode) : fullScreens(mode);
}

const screensOf = ({ modes }) => fc.oneof(...modes.map(screens));
const written = c64Formats.filter(({ encode }) => encode).map((format) => [format.id, format]);

describe("C64 files", () => {
  it.each(written)("%s reads back what it wrote, with its load address", (id, format) =>
    fc.assert(
      fc.asyncProperty(
        screensOf(format),
        fc.constantFrom(undefined, "none", 0, 0x4400),
        async (screen, loadAddress) => {
          const document = { frames: [{ content: screen }] };
          const again = await writeAndRead(id, document, { loadAddress });
          const stored = format.storedPart?.(document, {}) ?? document;
          expect(look(again.frames[0].content) === look(stored.frames[0].content)).toBe(true);
          const option = format.options?.loadAddress;
          expect(again.options?.loadAddress).toBe(option && (loadAddress ?? option.default));
        },
      ),
      { numRuns: format.modes.length > 1 ? 24 : 6 },
    ),
  );

  it.each(c64Formats.map((format) => [format.id, format]))(
    "%s throws only our error at damaged files",
    (id, format) => {
      const sound = format.encode ? screensOf(format).map((screen) => write(id, screen).finish()) : fc.uint8Array();
      const damage = fc.array(fc.tuple(between(0, 40), between(0, 255)), { maxLength: 3 });
      return fc.assert(
        fc.asyncProperty(sound, damage, fc.option(between(0, 12_000), { freq: 2 }), async (whole, changes, cut) => {
          const bytes = whole.slice(0, cut === null ? undefined : cut % (whole.length + 1));
          for (const [at, value] of changes) bytes[at] = value;
          expect(format.sniff(bytes)).toBeTypeOf("string");
          const outcome = await read(id, bytes, {}, startTask({ limits: { maxPixels: 200_000 } })).catch(
            (error) => error,
          );
          expect(outcome instanceof RetroshotError || outcome.frames?.length > 0, String(outcome)).toBe(true);
        }),
        { numRuns: format.modes?.length > 1 ? 30 : 5 },
      );
    },
  );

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
