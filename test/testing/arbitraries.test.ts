import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { defineFormat, findFormat, registerFormat, render, single, toRgba } from "../../src/index.ts";
import { listModes } from "../../src/modes/registry.ts";
import { isRgb12 } from "../../src/picture/color.ts";
import { transparencyOf } from "../../src/picture/pixels.ts";
import { documents, palettes, pictures, roundTrip, screens } from "../../src/testing/arbitraries/index.ts";

const MODES = listModes().map(({ id }) => id);
const smallest = (arbitrary) => fc.check(fc.property(arbitrary, () => false)).counterexample[0];
const seen = (arbitrary, trait) => [...new Set(fc.sample(arbitrary, 200).map(trait))].sort();

describe("generators", () => {
  test("pictures keep their constraints, and vary within them", () => {
    const small = pictures({ largest: { width: 3, height: 2 }, maxColors: 4, transparency: "binary" });
    expect(seen(small, ({ width, height }) => `${width}x${height}`)).toEqual([
      "1x1",
      "1x2",
      "2x1",
      "2x2",
      "3x1",
      "3x2",
    ]);
    expect(seen(small, ({ kind }) => kind)).toEqual(["indexed", "rgba"]);
    expect(seen(small, transparencyOf)).toEqual(["binary", "none"]);
    expect(seen(pictures(), transparencyOf)).toEqual(["none"]);
    expect(seen(pictures({ transparency: "full" }), transparencyOf)).toContain("full");
    const withinPalette = ({ indices, palette }) => indices.every((index) => index < palette.length);
    expect(seen(pictures({ kind: "indexed" }), withinPalette)).toEqual([true]);
  });

  test("palettes keep their constraints", () => {
    expect(seen(palettes({ minColors: 3, maxColors: 5 }), ({ length }) => length)).toEqual([3, 4, 5]);
    expect(seen(palettes({ bits: 12 }), (palette) => palette.every(isRgb12))).toEqual([true]);
  });

  test("pictures and palettes shrink to one black", () => {
    expect([...toRgba(smallest(pictures({ transparency: "full" }))).rgba]).toEqual([0, 0, 0, 255]);
    expect([...smallest(palettes())]).toEqual([0]);
  });

  test.each(MODES)("%s screens shrink to a blank one of the least size", (mode) => {
    const { largest, screenSize, cell = { width: 1, height: 1 } } = listModes().find(({ id }) => id === mode);
    const screen = smallest(screens(mode));
    expect(render(screen)).toMatchObject(largest ? cell : screenSize);
    expect(Object.values(screen).filter((part) => ArrayBuffer.isView(part) && part.some(Boolean))).toEqual([]);
  });

  test("a screen takes the size that is asked for", () => {
    const size = { width: 48, height: 168 };
    for (const screen of fc.sample(screens(["cybiko", "c64-chars", "c64-sprites", "amiga-ham6"], { size }), 12)) {
      expect(render(screen)).toMatchObject(size);
    }
  });

  test("impossible constraints are named", () => {
    expect(() => screens("c64-chars", { size: { width: 12, height: 8 } })).toThrow("multiple of 8");
    expect(() => screens("vga")).toThrow('there is no mode "vga"');
    expect(() => palettes({ maxColors: 300 })).toThrow("keep within 1 to 256");
    expect(() => roundTrip("aseprite")).toThrow("cannot be both written and read");
    expect(() => documents(defineFormat({ id: "void", extensions: [], sniff: () => "no" }))).toThrow("what it holds");
  });
});

describe("the round-trip property", () => {
  const check = (property) => fc.check(property, { numRuns: 100 });

  /** Run lengths of up to `longest`, in one byte. */
  const runLength = (longest) => ({
    encode({ width, height, data }) {
      const bytes = [width, height];
      for (let at = 0, run = 0; at < data.length; at += run) {
        for (run = 1; run < longest && data[at + run] === data[at]; ) run++;
        bytes.push(run, data[at]);
      }
      return Uint8Array.from(bytes);
    },
    decode([width, height, ...runs]) {
      const data = new Uint8Array(Math.ceil(width / 4) * height);
      for (let i = 0, at = 0; i < runs.length; at += runs[i], i += 2) data.fill(runs[i + 1], at, at + runs[i]);
      return { mode: "cybiko", width, height, data };
    },
  });

  test("passes a sound codec, and catches a run length that overflows its byte", async () => {
    const large = screens("cybiko", { largest: { width: 160, height: 100 } });
    expect((await check(roundTrip(runLength(255), large))).failed).toBe(false);
    const { counterexample, errorInstance } = await check(roundTrip(runLength(256), large));
    expect(errorInstance.message).toMatch(/pixels? differs?, within/);
    expect(fc.stringify(counterexample).length).toBeLessThan(150);
  });

  test("is not fooled by an encoder that changes its input", async () => {
    const { decode, encode } = runLength(255);
    const wiping = { decode, encode: (screen) => encode({ ...screen, data: screen.data.fill(0) }) };
    const [screen] = (await check(roundTrip(wiping, screens("cybiko")))).counterexample;
    expect(screen).toMatchObject({ width: 1, height: 1 });
  });

  test("catches a registered format that mangles one byte value, and shrinks to that byte", async () => {
    const koala = findFormat("koala");
    const mangled = (screen) => ({ ...screen, bitmap: screen.bitmap.map((byte) => (byte === 0xfe ? 0xff : byte)) });
    const encode = (out, { frames }, ...rest) => koala.encode(out, single(mangled(frames[0].content)), ...rest);
    onTestFinished(registerFormat({ ...koala, id: "planted", encode }));

    const { counterexample, errorInstance } = await check(roundTrip("planted"));
    const { bitmap, screenRam, colorRam } = counterexample[0].frames[0].content;
    expect([...bitmap.filter(Boolean)]).toEqual([0xfe]);
    expect([...screenRam, ...colorRam].filter(Boolean)).toHaveLength(1);
    expect(errorInstance.message).toContain("2 pixels differ");
    expect(fc.stringify(counterexample).length).toBeLessThan(250);
  });

  test("varies a format's options, and names the one at fault", async () => {
    const flipping = defineFormat({
      id: "flipping",
      extensions: [],
      modes: ["cybiko"],
      options: { inverted: { type: "boolean", default: false, description: "the reader forgets this" } },
      sniff: () => "no",
      encode(out, { frames: [{ content }] }, { inverted }) {
        out.u8(content.width).u8(content.height);
        out.bytes(content.data.map((byte) => (inverted ? ~byte : byte)));
      },
      decode: (file) => single({ mode: "cybiko", width: file.u8(), height: file.u8(), data: file.rest() }),
    });
    const [document, options] = (await check(roundTrip(flipping))).counterexample;
    expect(options).toEqual({ inverted: true });
    expect(document.frames[0].content).toMatchObject({ width: 1, height: 1 });
  });
});
