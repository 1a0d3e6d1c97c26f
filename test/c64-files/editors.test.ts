import { deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { startTask } from "../../src/core/task.ts";
import { bitmapScreen, charScreen, noise } from "../c64/screens.ts";
import { join, look, read, readScreen, recognised, spriteScreen, words, write, writeAndRead } from "./support.ts";

const zeros = (size) => new Uint8Array(size);
const block = (number) => [0xda, 0xb0 + number];

describe("CharPad", () => {
  // One project in every version: two characters, two 4x4 tiles coloured 9 and 10, and a map of tiles 1 and 0.
  const charset = noise(16, 1);
  const cells = [...noise(32, 2, 2)];
  const attributes = [0x30, 0x50];
  const palette = [6, 11, 12];
  const tileBlocks = (colors) => [
    [...block(2), ...words(1), 4, 4, ...words(...cells)],
    [...block(3), ...colors, ...block(4), 7, 8, ...block(5)],
    "wall\0\0",
    [...block(6), ...words(2, 1, 1, 0)],
  ];
  const blocks = (materials, colors = [9, 10]) => [
    block(0),
    words(1),
    charset,
    block(1),
    materials,
    ...tileBlocks(colors),
  ];
  const early = [...palette, 8, 1, 1];
  const versions = {
    1: [[1, ...early], words(2, 1), [1, 1], zeros(4), charset, cells, [9, 10, 1, 0]],
    2: [
      [2, ...early],
      words(2, 1, 1),
      [1, 4, 0, 0],
      charset.slice(0, 8),
      [3],
      charset.slice(8),
      [5],
      words(...cells),
      [9, 10, 1, 0],
    ],
    3: [[3, ...early], words(2, 1, 1), [1, 4, 0, 0], charset, words(...cells), zeros(32), [9, 10, 1, 0]],
    4: [
      [4, ...early],
      words(1),
      [1, 4, 4],
      words(2, 1),
      zeros(5),
      charset,
      attributes,
      words(...cells),
      zeros(32),
      [9, 10, 1, 0],
    ],
    5: [
      [5, ...palette, 8, 1, 5],
      words(1, 1),
      [4, 4],
      words(2, 1),
      charset,
      attributes,
      words(...cells),
      [9, 10],
      words(1, 0),
    ],
    6: [[6, ...palette, 8, 1, 3], ...blocks(attributes)],
    7: [[7, ...palette, 0, 8, 1, 1, 1], ...blocks(attributes)],
    8: [[8, 1, 1, 1, ...palette, 0, 8, 0, 0], ...blocks([3, 5])],
    "8 beta": [[8, 1, 1, 1, ...palette, 0, 0, 0, 0, 8], ...blocks([3, 5], [0, 0, 0, 9, 0, 0, 0, 10])],
    9: [[9, 1, 1, 1], words(40, 25), [0, ...palette, 0, 8, 0, 0], ...blocks([3, 5])],
  };
  const file = (version) => join("CTM", ...versions[version]);

  it.each(Object.keys(versions))("reads version %s", async (version) => {
    const screen = await readScreen("charpad", file(version));
    expect(recognised(file(version))).toEqual(["charpad"]);
    expect(screen).toMatchObject({ mode: "c64-chars-multicolor", columns: 8, rows: 4, charset });
    expect([...screen.backgrounds]).toEqual([...palette, 0]);
    expect([...screen.cells.slice(8, 16)]).toEqual([...cells.slice(20, 24), ...cells.slice(4, 8)]);
    expect([...screen.colorRam.slice(0, 8)]).toEqual([10, 10, 10, 10, 9, 9, 9, 9]);
  });

  it.each([6, 7, 8, 9])("rewrites version %i as 8 with its materials, tags and names", async (version) => {
    expect(write("charpad", await read("charpad", file(version))).finish()).toEqual(file(8));
  });

  it("reports the materials that a changed picture loses", async () => {
    const changed = { ...(await read("charpad", file(8))), frames: [{ content: charScreen("c64-chars") }] };
    expect(() => write("charpad", changed, {}, startTask({ exact: true }))).toThrow(/materials/);
  });

  it("takes extended colour's background from the character's bank", async () => {
    const set = [block(0), words(255), zeros(2048), block(1), zeros(256)];
    const bytes = join("CTM", [7, 2, 3, 4, 5, 1, 0, 2, 0], ...set, block(2), words(2, 1, 1, 193));
    expect(look(await readScreen("charpad", bytes))).toBe(`16 ${("\x02".repeat(8) + "\x05".repeat(8)).repeat(8)}`);
  });

  it.each([
    [3, [2, 7], "\x02\x02\x02\x07\x07\x02\x07\x07"],
    [4, [5, 2, 7], "\x06\x06\x07\x07\x02\x02\x05\x05"],
  ])("shows and rewrites a small project in bitmap mode %i", async (mode, colors, line) => {
    const set = [block(0), words(0), zeros(8).fill(0b00011011), block(1), [0], block(2), colors];
    const bytes = join("CTM", [8, mode, 2, 0, 6, 0, 0, 0, 0, 0, 0], ...set, block(3), words(1, 1, 0));
    const document = await read("charpad", bytes);
    expect(look(document.frames[0].content)).toBe(`8 ${line.repeat(8)}`);
    expect(write("charpad", document).finish()).toEqual(bytes);
  });

  it("colours a character in several ways without copying it", async () => {
    const screen = charScreen("c64-chars", 1, 10, 10, 5);
    expect((await writeAndRead("charpad", screen)).frames[0].content.charset).toEqual(screen.charset);
  });

  it("leaves missing characters blank with a warning, and refuses missing tiles", async () => {
    const task = startTask();
    const bytes = join("CTM", [5, 6, 0, 0, 1, 0, 0], words(0, 0), [1, 1], words(1, 1), noise(8, 1), [0], words(1));
    expect(look(await readScreen("charpad", bytes, {}, task))).toBe(`8 ${"\x06".repeat(64)}`);
    expect(task.notices[0].message).toMatch(/character 1 is used/);
    await expect(read("charpad", join(file(8).slice(0, -2), words(2)))).rejects.toThrow(/tile 2 is used/);
  });

  it("names a version that it does not know", async () => {
    await expect(read("charpad", join("CTM", [10], zeros(40)))).rejects.toThrow(/version 10 is unknown/);
  });
});

describe("SpritePad", () => {
  const rows = (seed) => join(...Array(21).fill(noise(3, seed)));
  const records = join(rows(1), [0x92], rows(2), [0x05]);
  const colors = [6, 11, 12];
  const counts = [2, ...words(2, 0), 0, 0, 0, 0];
  const files = {
    0: join(colors, records),
    1: join("SPD", [1, 1, 0], colors, records, [0, 1, 4, 0x80]),
    2: join("SPD", [2], counts, colors, records, words(0, 1), [4, 0x80]),
    3: join("SPD", [3], counts, colors, records, words(0, 1), [4, 0x80]),
    4: join("SPD", [4], counts, colors, words(1, 1), records, words(0, 1), [4, 0x80]),
    5: join("SPD", [5], counts, colors, words(1, 1), records, words(0, 1), [4, 0x80]),
  };

  it.each(Object.entries(files))("reads version %s and rewrites it byte for byte", async (_version, bytes) => {
    const document = await read("spritepad", bytes);
    expect(recognised(bytes)).toEqual(["spritepad"]);
    expect(document.frames[0].content).toMatchObject({
      columns: 2,
      background: 6,
      sharedColors: Uint8Array.of(11, 12),
      sprites: [
        { data: rows(1), color: 2, multicolor: true, overlaid: false },
        { data: rows(2), color: 5, multicolor: false },
      ],
    });
    expect(write("spritepad", document).finish()).toEqual(bytes);
  });

  it("lays overlays on their sprites when asked", async () => {
    const screen = await readScreen("spritepad", files[1], { showOverlays: true });
    expect(screen).toMatchObject({ columns: 1, sprites: [{ overlaid: true }, { overlaid: false }] });
  });

  it.each([
    [256, 1],
    [257, 5],
  ])("writes %i sprites as version %i", async (sprites, version) => {
    expect((await writeAndRead("spritepad", spriteScreen(sprites))).details).toEqual({ version, sprites });
  });
});

describe("Pixcen", () => {
  const long = (value) => words(value, 0);
  function gpx(mode, settings, ...pages) {
    const [pixels, colors, screen] = pages[0].map((part) => part.length);
    const all = Object.entries({
      mapsize: pixels,
      colorsize: colors,
      screensize: screen,
      backbuffers: pages.length,
      ...settings,
    });
    const pairs = all.flatMap(([key, value]) => [`${key}\0`, Buffer.from(`${value}\0`, "utf16le")]);
    const buffers = pages.flatMap((page) => [zeros(59), [14, 6, 11, 12, 0], ...page]);
    return deflateSync(join(long(4), long(mode), long(all.length), ...pairs, zeros(64), ...buffers));
  }

  it("gives a frame for each back buffer of a bitmap", async () => {
    const screens = [6, 22].map((seed) => ({ ...bitmapScreen("c64-multicolor", seed), border: 14 }));
    const bytes = gpx(
      1,
      { xsize: 160, ysize: 200 },
      ...screens.map((each) => [each.bitmap, each.colorRam, each.screenRam]),
    );
    expect(recognised(bytes)).toEqual(["pixcen"]);
    expect((await read("pixcen", bytes)).frames.map(({ content }) => content)).toEqual(screens);
  });

  it("shows a bitmap that is larger than the screen", async () => {
    const [top, bottom] = [1, 2].map((seed) => bitmapScreen("c64-hires", seed));
    const page = [join(top.bitmap, bottom.bitmap), [], join(top.screenRam, bottom.screenRam)];
    expect(look(await readScreen("pixcen", gpx(0, { xsize: 320, ysize: 400 }, page)))).toBe(
      look(top) + look(bottom).slice(4),
    );
  });

  it("reads sprites, characters and unrestricted pixels", async () => {
    const sprites = await readScreen("pixcen", gpx(3, { xsize: 24, ysize: 21 }, [noise(128, 1), [2, 5], []]));
    expect(sprites).toMatchObject({ columns: 2, sprites: [{ color: 2, multicolor: true }, { color: 5 }] });
    const characters = await readScreen("pixcen", gpx(5, { xsize: 8, ysize: 8 }, [noise(16, 1), [2, 5], []]));
    expect(characters).toMatchObject({ colorRam: Uint8Array.of(10, 13), backgrounds: Uint8Array.of(6, 11, 12, 0) });
    expect(look(await readScreen("pixcen", gpx(9, { xsize: 2, ysize: 1 }, [[1, 2], [], []])))).toBe(
      "4 \x01\x01\x02\x02",
    );
  });

  it("puts a 2x2 font's letters together", async () => {
    const { cells } = await readScreen(
      "pixcen",
      gpx(4, { xsize: 256, ysize: 64, fontdisplay: 3 }, [zeros(2048), zeros(256), []]),
    );
    expect([0, 1, 2, 32, 33, 64].map((cell) => cells[cell])).toEqual([0, 64, 1, 128, 192, 16]);
  });

  it("says what other zlib streams are", async () => {
    await expect(read("pixcen", deflateSync("blob 12\0hello, world"))).rejects.toThrow(/zlib-compressed data, but not/);
  });
});
