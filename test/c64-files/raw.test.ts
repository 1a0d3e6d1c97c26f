import { describe, expect, it } from "vitest";
import { bitmapScreen, charScreen, fliScreen, noise } from "../c64/screens.ts";
import {
  join,
  look,
  read,
  readScreen,
  sectionSizes,
  spriteScreen,
  tiledScreen,
  write,
  writeAndRead,
} from "./support.ts";

describe("C64 raw data", () => {
  it.each([
    [bitmapScreen("c64-hires"), ["bitmap 8000", "screen 1000"]],
    [bitmapScreen("c64-multicolor"), ["bitmap 8000", "screen 1000", "color 1000", "background 1"]],
    [fliScreen("c64-afli"), ["screens 8192", "bitmap 8000"]],
    [fliScreen("c64-fli"), ["screens 8192", "bitmap 8000", "color 1000", "backgrounds 200"]],
  ])("has sections for a bitmap's parts (%#)", (screen, sizes) => {
    expect(sectionSizes(write("c64-bitmap-raw", screen))).toEqual(sizes);
  });

  it("writes a character set with its maps", () => {
    const screen = charScreen("c64-chars", 1, 3, 2, 5);
    const out = write("c64-chars-raw", screen);
    expect(out.finish()).toEqual(join(screen.charset, screen.cells, screen.colorRam, screen.backgrounds));
    expect(Object.fromEntries(out.constants)).toMatchObject({ characters: 5, columns: 3, rows: 2 });
  });

  it("writes tiles, their colours and their map", () => {
    const screen = tiledScreen(charScreen("c64-chars", 1, 5, 4, 9), { across: 2, down: 3, tileCount: 4 }, (x) => x % 2);
    const out = write("c64-chars-raw", screen);
    expect(sectionSizes(out)).toEqual(["charset 72", "tiles 24", "tile_colors 24", "map 20", "backgrounds 4"]);
    expect([...out.sections()[3].bytes]).toEqual([...screen.tiles.map]);
    expect(Object.fromEntries(out.constants)).toMatchObject({ tile_count: 4, map_columns: 5, map_rows: 4 });
  });

  it("makes the map of words above 256 tiles", async () => {
    const screen = tiledScreen(charScreen("c64-chars", 1, 5, 4, 9), { across: 1, down: 1, tileCount: 300 }, () => 1);
    expect(sectionSizes(write("c64-chars-raw", screen))).toContain("map 40");
    expect(look((await writeAndRead("c64-chars-raw", screen)).frames[0].content)).toBe(look(screen));
  });

  it("refuses more characters than the mode shows", () => {
    expect(() => write("c64-chars-raw", charScreen("c64-chars", 1, 2, 2, 257))).toThrow(/257 characters.* 256/);
    const extended = { ...charScreen("c64-chars-ecm"), charset: noise(65 * 8, 1) };
    expect(() => write("c64-chars-raw", extended)).toThrow(/65 characters.* 64/);
  });

  it("keeps a font's repeated characters in their places", () => {
    const screen = { ...charScreen("c64-chars", 1, 3, 1, 2), cells: Uint16Array.of(1, 0, 1) };
    const [first, second] = [screen.charset.slice(0, 8), screen.charset.slice(8)];
    expect(write("c64-charset", screen).finish()).toEqual(join(second, first, second));
  });

  it("fills a font's last row with blanks", async () => {
    const screen = await readScreen("c64-charset", new Uint8Array(24).fill(255), { columns: 2, colorRam: "7" });
    expect(look(screen)).toBe(`16 ${"\x07".repeat(128)}${("\x07".repeat(8) + "\0".repeat(8)).repeat(8)}`);
  });

  it("gives each sprite 64 bytes, the last with its colour and mode", () => {
    const screen = spriteScreen(1);
    Object.assign(screen.sprites[0], { color: 5, overlaid: false });
    expect(write("c64-sprites-raw", screen).finish()).toEqual(join(screen.sprites[0].data, [0x85]));
  });

  it("colours other tools' sprites as told", async () => {
    const options = { spriteColor: 7, screenMode: "c64-sprites-multicolor" };
    expect((await readScreen("c64-sprites-raw", new Uint8Array(64), options)).sprites).toMatchObject([
      { color: 7, multicolor: true },
    ]);
  });

  it.each(["c64-bitmap-raw", "c64-chars-raw", "c64-charset", "c64-sprites-raw"])(
    "%s says what size it needs",
    async (id) => {
      await expect(read(id, new Uint8Array(2001))).rejects.toThrow(/has 2001 bytes, where .* are needed/);
    },
  );
});
