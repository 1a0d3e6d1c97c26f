import { expect, test } from "vitest";
import { colorAt, fromPng } from "../support/pictures.ts";
import { project, RED } from "./project.ts";

const TINT = `
local _, blue = inputbox("Tint", "Blue", 0, 0, 255, 0)
setcolor(getpicturepixel(1, 0), dofile("red.lua"), 0, blue)
`;
const FILES = { "a.png": RED, "lua/tint.lua": TINT, "lua/red.lua": "return 17" };
const manifest = (asset, rest) => ({ outDir: "out", assets: [{ input: "a.png", output: "a.png", ...asset }], ...rest });

test("a script runs with its answers, and again when it or what it reads changes", async () => {
  const { statuses, read, write } = project(manifest({ script: { file: "lua/tint.lua", set: { Blue: 34 } } }), FILES);
  const build = async () => [(await statuses())["out/a.png"], colorAt(fromPng(read("out/a.png")), 1, 0)];
  expect(await build()).toEqual(["written", 0x110022]);
  expect(await build()).toEqual(["cached", 0x110022]);
  write("lua/red.lua", "return 51");
  expect(await build()).toEqual(["written", 0x330022]);
  write("lua/tint.lua", TINT.replace(", 0, blue", ", 255, blue"));
  expect(await build()).toEqual(["written", 0x33ff22]);
});

test("a shared palette is chosen for what the script draws", async () => {
  const asset = { output: "a.iff", script: "lua/tint.lua", palette: "p", exact: true };
  const { ok, palettes } = await project(manifest(asset, { palettes: { p: {} } }), FILES).build();
  expect([ok, palettes.p]).toEqual([true, ["#000000", "#110000"]]);
});

test("raw data is read with its geometry before the script", async () => {
  const asset = { input: "a.bin", from: "amiga-raw", set: { width: 16, planes: 1 }, script: "flip.lua" };
  const files = { "a.bin": Uint8Array.of(0, 0), "flip.lua": "putpicturepixel(3, 0, 1)" };
  const { build, read } = project(manifest(asset), files);
  await build();
  expect([2, 3].map((x) => colorAt(fromPng(read("out/a.png")), x, 0) > 0)).toEqual([false, true]);
});

test("a script's error names its file and line", async () => {
  const { assets } = await project(manifest({ script: "bad.lua" }), { ...FILES, "bad.lua": "\nerror('no')" }).build();
  expect(assets[0].error.message).toMatch(/bad\.lua: line 2: no/);
});
