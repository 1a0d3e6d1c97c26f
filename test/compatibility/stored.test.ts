// Files that earlier releases stored. scripts/store-fixtures.ts adds a folder; none is ever changed.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { capture, compareScreens, decode } from "../../src/index.ts";
import { build, launch } from "../../src/node.ts";
import { ROOT, scratch } from "../support/cli.ts";

const STORED = join(ROOT, "fixtures/stored");
const PROGRAMS = { c64: ["c64.prg", "pepto"], amiga: ["amiga.exe"], cybiko: ["cybiko.boot", "lcd"] };

describe.each(readdirSync(STORED))("version %s", (version) => {
  const stored = (name) => readFileSync(join(STORED, version, name));

  test.each(Object.keys(PROGRAMS))("a saved %s state plays on to its snapshot, in any palette", async (device) => {
    const [program, palette] = PROGRAMS[device];
    const game = await launch(join(STORED, version, program), { palette });
    game.restoreState(gunzipSync(stored(`${device}.state.gz`)));
    expect((await compareScreens(game.screen(), stored(`${device}.png`))).same).toBe(false);
    game.runFrames(10).release().runFrames(10);
    expect((await compareScreens(game.screen(), stored(`${device}.png`))).detail).toBeUndefined();
  });
});

test("a version 1 snapshot says so", async () => {
  const { details } = await decode(readFileSync(join(STORED, "1/cybiko.png")));
  expect(details).toMatchObject({ textRetroshotscreen: "1", textRetroshotcolors: "#ffffff #aaaaaa #555555 #000000" });
});

test.each([
  ["c64", ["shot.png", "shot-title.png"]],
  ["amiga", ["shot.png"]],
])("a version 1 input script plays the %s game", async (device, names) => {
  const stored = (name) => readFileSync(join(STORED, "1", name));
  const [program] = PROGRAMS[device];
  const options = { name: program, output: "shot.png", input: stored(`${device}-input.txt`) };
  const { screen, files } = await capture(stored(program), options);
  expect(files.map(({ name }) => name)).toEqual(names);
  expect((await compareScreens(screen, stored(`${device}-input.png`))).detail).toBeUndefined();
});

test("a version 1 manifest, with its cache, builds what it built then", async () => {
  const folder = scratch();
  cpSync(join(STORED, "1"), folder, { recursive: true });
  const outputs = (root) =>
    readdirSync(join(root, "built"))
      .filter((name) => !name.startsWith("."))
      .map((name) => [name, readFileSync(join(root, "built", name), "latin1")]);
  for (const force of [false, true]) {
    const { assets } = await build(join(folder, "retroshot.json"), { force });
    expect(assets.map(({ error }) => error)).toEqual([undefined, undefined, undefined, undefined]);
    expect(outputs(folder)).toEqual(outputs(join(STORED, "1")));
  }
});
