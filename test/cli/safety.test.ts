import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { convert } from "../../src/index.ts";
import { scratch } from "../support/cli.ts";
import { command } from "../support/command.ts";
import { fromPng, paint, toPng } from "../support/pictures.ts";

const GREYS = toPng(paint(4, 1, (x) => (3 - x) * 0x555555));

let folder = "";

/** `./` stands for the test's folder. */
const run = (line) => command(...line.split(" ").map((word) => word.replace("./", `${folder}/`)));

beforeEach(() => {
  folder = join(scratch(), "é [1] 50% a:b\\c");
  mkdirSync(folder);
  for (const name of ["a.png", "greys.png"]) writeFileSync(join(folder, name), GREYS);
});

test.each([
  "check ./a.png --mode cybiko --report ./greys.png",
  "diff ./a.png ./a.png --out ./greys.png",
  "capture ./a.fb ./greys.png --frames 1",
  "script ./a.lua ./a.png ./greys.png",
])("%s does not replace its palette", async (line) => {
  writeFileSync(join(folder, "a.lua"), "");
  writeFileSync(join(folder, "a.fb"), (await convert(GREYS, { output: "a.fb" })).bytes);
  expect((await run(`${line} --palette ./greys.png`)).stderr).toContain("would replace its own input");
  expect(readFileSync(join(folder, "greys.png"))).toEqual(GREYS);
});

test.each([
  "convert ./a.png - --format pic --preview -",
  "check ./a.png --report - --json",
  "diff ./a.png ./a.png --out - --json",
])("%s refuses to mix two things on standard output", async (line) => {
  expect(await run(line)).toMatchObject({ status: 2, stdout: "" });
});

test("check's words stay out of a report on standard output", async () => {
  const { bytes, stderr } = await run("check ./a.png --mode cybiko --report -");
  expect(fromPng(bytes).width).toBeGreaterThan(4);
  expect(stderr).toContain("fits cybiko");
});

test("a manifest's globs work in a folder with a backslash", async () => {
  writeFileSync(
    join(folder, "m.json"),
    '{ "outDir": "out", "assets": [{ "input": "*.png", "output": "{name}.pic" }] }',
  );
  expect((await run("build ./m.json")).stdout).toContain("2 written");
});
