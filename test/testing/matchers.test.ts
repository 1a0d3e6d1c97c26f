import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { convert, encode } from "../../src/index.ts";
import "../../src/testing/vitest.ts";
import { bitmapScreen, fliScreen } from "../c64/screens.ts";
import { patternScreen } from "../support/amiga-screens.ts";
import { ROOT, scratch } from "../support/cli.ts";
import { photo } from "../support/pictures.ts";

const TITLE = join(ROOT, "examples/c64/art/title.png");

test("toMatchScreen follows vitest's rules, and counts in its summary", () => {
  const cwd = scratch();
  symlinkSync(join(ROOT, "node_modules"), join(cwd, "node_modules"));
  writeFileSync(
    join(cwd, "game.test.js"),
    `import { expect, test } from "vitest";
    import ${JSON.stringify(join(ROOT, "dist/vitest.js"))};
    const screen = (byte) => ({ mode: "cybiko", width: 4, height: 1, data: Uint8Array.of(byte) });
    test("title", { retry: 1 }, async () => {
      await expect(screen(Number(process.env.BYTE))).toMatchScreen("title.png");
      await expect(screen(255)).not.toMatchScreen("title.png");
    });`,
  );
  const vitest = (env, ...flags) => {
    const args = [join(ROOT, "node_modules/vitest/vitest.mjs"), "run", "--reporter=json", "--no-cache", ...flags];
    const { stdout } = spawnSync(process.execPath, args, { cwd, env: { PATH: process.env.PATH, ...env } });
    const { success, snapshot, testResults } = JSON.parse(stdout);
    return { success, ...snapshot, message: testResults[0].assertionResults[0].failureMessages[0] };
  };

  expect(vitest({ BYTE: 0, CI: "true" })).toMatchObject({ success: false, unmatched: 1, added: 0 });
  expect(existsSync(join(cwd, "__screens__/game.test.js/title.png"))).toBe(false);
  expect(vitest({ BYTE: 0 })).toMatchObject({ success: true, added: 1 });
  const message = expect.stringMatching(/3,0 is colour 2, not colour 0[\s\S]*title.difference.png[\s\S]*--update/);
  expect(vitest({ BYTE: 2 })).toMatchObject({ success: false, unmatched: 1, message });
  expect(vitest({ BYTE: 2 }, "--update")).toMatchObject({ success: true, updated: 1 });
});

test("toMatchScreen, negated, needs the snapshot and writes none", async () => {
  const path = join(scratch(), "missing.png");
  await expect(expect(photo(4, 4)).not.toMatchScreen(path)).rejects.toThrow("missing.png");
  expect(existsSync(path)).toBe(false);
  writeFileSync(path, (await encode(photo(4, 4), { format: "png" })).bytes);
  await expect(expect(photo(4, 4)).not.toMatchScreen(path)).rejects.toThrow("and should not");
});

describe("toFitMode", () => {
  test("takes a path, bytes or a screen", async () => {
    for (const art of [TITLE, readFileSync(TITLE), bitmapScreen("c64-multicolor")]) {
      await expect(art).toFitMode("c64-multicolor");
      await expect(art).not.toFitMode("cybiko");
    }
  });

  test("lists the first cells at fault", async () => {
    const failure = /title.png does not fit c64-hires:\n {2}cell \d+,\d+.*(\n.*){9}\n {2}and \d+ others$/;
    await expect(expect(TITLE).toFitMode("c64-hires")).rejects.toThrow(failure);
    await expect(expect(undefined).toFitMode("cybiko")).rejects.toThrow("neither a screen nor a picture");
  });
});

describe("toRoundTrip", () => {
  test("takes a screen through a format, and fails on any loss", async () => {
    await expect(bitmapScreen("c64-multicolor")).toRoundTrip("koala");
    await expect(patternScreen("amiga-ham6", 6, 20, 5)).toRoundTrip("ilbm", { set: { compression: "none" } });
    await expect(fliScreen("c64-fli")).not.toRoundTrip("fli-designer");
    await expect(photo(40, 40)).not.toRoundTrip("gif");
    await expect(photo(40, 40)).not.toRoundTrip("jpeg");
    await expect(expect(photo(4, 4)).toRoundTrip()).rejects.toThrow('as in toRoundTrip("koala")');
  });

  test("takes a file, and can ask for the same bytes", async () => {
    const { bytes } = await convert(readFileSync(TITLE), { format: "koala" });
    const padded = Uint8Array.of(...bytes, 0);
    await expect(TITLE).toRoundTrip();
    await expect(bytes).toRoundTrip({ byteIdentical: true });
    await expect(padded).toRoundTrip("koala");
    await expect(expect(padded).toRoundTrip("koala", { byteIdentical: true })).rejects.toThrow("the bytes are not");
  });

  test("takes a codec", async () => {
    const screen = { mode: "cybiko", width: 8, height: 1, data: Uint8Array.of(1, 2) };
    const codec = { encode: ({ data }) => data, decode: (data) => ({ ...screen, data }) };
    await expect(screen).toRoundTrip(codec);
    await expect(screen.data).toRoundTrip(codec, { byteIdentical: true });
    const reversing = { ...codec, encode: ({ data }) => data.reverse() };
    await expect(expect(screen).toRoundTrip(reversing)).rejects.toThrow("2 pixels differ, within 5x1 at 3,0");
  });
});
