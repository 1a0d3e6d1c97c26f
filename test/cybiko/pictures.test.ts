import { describe, expect, it } from "vitest";
import { startTask } from "../../src/core/task.ts";
import { cybikoFormats } from "../../src/formats/cybiko/index.ts";
import { cybikoPic } from "../../src/formats/cybiko/pictures.ts";
import { cybikoFramebuffer, cybikoRaw } from "../../src/formats/cybiko/raw.ts";
import { read, write } from "./call-format.ts";

/** On a 9x4 canvas: 5x1 at 1,2 with ones in its padding, then 1x2. */
const TWO = [2, 2, 9, 4, 1, 2, 5, 1, 0xe4, 0xd5, 0, 0, 1, 2, 0x40, 0x80];
const dot = (more = {}) => ({ content: { mode: "cybiko", width: 1, height: 1, data: Uint8Array.of(0xc0), ...more } });

describe("the picture container", () => {
  it("takes sizes from the records and the canvas from the header", () => {
    const { frames, canvas } = read(cybikoPic, TWO);
    expect(canvas).toEqual({ width: 9, height: 4 });
    expect(frames.map(({ content }) => content)).toEqual([
      { mode: "cybiko", width: 5, height: 1, offset: { x: 1, y: 2 }, data: Uint8Array.of(0xe4, 0xd5) },
      { mode: "cybiko", width: 1, height: 2, data: Uint8Array.of(0x40, 0x80) },
    ]);
  });

  it.each([
    ["padding and a roomy canvas", TWO],
    ["bytes after the end", [...TWO, 7, 7]],
    ["a canvas that is too small", TWO.with(2, 1)],
    ["the screenshot routine's short header", [2, 1, 160, 100, 0, 0, ...Array(4000).fill(0x1b)]],
  ])("rewrites a file with %s byte for byte", (_, bytes) => {
    expect([...write(cybikoPic, read(cybikoPic, bytes))]).toEqual(bytes);
  });

  it("drops a file's oddities once its pictures change", () => {
    const document = { ...read(cybikoPic, [...TWO, 7, 7]), frames: [dot()] };
    expect([...write(cybikoPic, document)]).toEqual([2, 1, 9, 4, 0, 0, 1, 1, 0xc0]);
  });

  it("makes the canvas hold every picture", () => {
    const bytes = write(cybikoPic, { frames: [dot({ offset: { x: 6, y: 0 } }), dot({ offset: { x: 0, y: 3 } })] });
    expect([...bytes.subarray(0, 4)]).toEqual([2, 2, 7, 4]);
  });

  it("is claimed by one format only", () => {
    const claims = cybikoFormats.filter((format) => format.sniff(Uint8Array.from(TWO)) !== "no");
    expect(claims).toEqual([cybikoPic]);
  });

  it.each([
    ["a Windows icon", [0, 0, 1, 0, 1, 0, 16, 16], "no"],
    ["a BASIC program", [1, 8, 11, 8, 10, 0, 0x9e, 0x32, 0x30], "by-name"],
    ["a cut-off picture", TWO.slice(0, -1), "by-name"],
    ["a whole one", TWO, "likely"],
  ])("ranks %s", (_, bytes, confidence) => {
    expect(cybikoPic.sniff(Uint8Array.from(bytes))).toBe(confidence);
  });

  it("names what is wrong with a file", () => {
    expect(() => read(cybikoPic, TWO.slice(0, -1))).toThrow(/offset 14: the data ends early/);
    expect(() => read(cybikoPic, TWO.with(6, 0))).toThrow(/cannot be 0x1/);
    expect(() => read(cybikoPic, TWO.with(0, 3))).toThrow(/not a Cybiko picture/);
  });

  it("warns of shades that do not exist", () => {
    const task = startTask();
    read(cybikoPic, [4, 1, 1, 1, 0, 0, 1, 1, 0xd0], {}, task);
    expect(task.notices).toEqual([{ kind: "warning", message: expect.stringContaining("beyond 12") }]);
  });

  it("refuses what a header cannot say", () => {
    expect(() => write(cybikoPic, { frames: Array(256).fill(dot()) })).toThrow(/up to 255 pictures/);
    expect(() => write(cybikoPic, { frames: [dot({ offset: { x: -1, y: 0 } })] })).toThrow(/at -1,0/);
    expect(() => write(cybikoPic, { frames: [dot(), dot({ mode: "cybiko-mono" })] })).toThrow(/cannot mix/);
  });
});

describe("raw data", () => {
  it("is a framebuffer by content only if it looks like a picture", () => {
    const noise = Uint8Array.from({ length: 4000 }, (_, i) => Math.imul(i * i + 7, 0x9e3779b1) >>> 24);
    const stripes = Uint8Array.from({ length: 4000 }, (_, i) => (i % 40) * 6);
    const text = new Uint8Array(4000).fill(0x61);
    expect([noise, text, stripes].map(cybikoFramebuffer.sniff)).toEqual(["by-name", "by-name", "possible"]);
  });

  it("finds the screen in a dump only when told where", () => {
    const dump = new Uint8Array(5000).fill(0xff, 1000);
    expect(() => read(cybikoFramebuffer, dump)).toThrow(/offset=N/);
    expect(read(cybikoFramebuffer, dump, { offset: 1000 }).frames[0].content.data.includes(0)).toBe(false);
  });

  it("is cut into frames by its geometry", () => {
    const bytes = [1, 2, 3, 4, 5, 6, 7, 8];
    expect(read(cybikoRaw, bytes, { width: 9, depth: 1 }).frames).toMatchObject([{ content: { height: 4 } }]);
    expect(read(cybikoRaw, bytes, { width: 5, height: 2 }).frames).toHaveLength(2);
    expect(() => read(cybikoRaw, bytes, { width: 9 })).toThrow(/whole rows of 3/);
  });
});
