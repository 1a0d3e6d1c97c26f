import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { BLUE, GREEN, project, RED } from "../build/project.ts";
import { CLI } from "../support/cli.ts";

const MAKEFILE = `
game: out/a.iff
\t@echo linking; touch game
include out/assets.d
out/assets.d:
\t@echo building; "${process.execPath}" "${CLI}" build -q --depfile $@
`;

test("Make runs the build just when something has changed", async () => {
  const odd = "art/é [1] #$% a:b.png";
  const { root, write, path } = project(
    { outDir: "out", assets: [{ input: "art/**/*.png", output: "{name}.iff" }] },
    { Makefile: MAKEFILE, "art/a.png": RED, [odd]: RED, "art/deep/c.png": RED },
  );
  const make = () =>
    String(execFileSync("make", ["-s", "game"], { cwd: root }))
      .split("\n")
      .filter(Boolean);
  const after = async (change) => {
    // File times are coarser than a process is quick.
    await setTimeout(20);
    change();
    return [make(), make()];
  };
  expect(await after(() => {})).toEqual([["building", "linking"], []]);
  expect(await after(() => write("art/a.png", GREEN))).toEqual([["building", "linking"], []]);
  expect(await after(() => write(odd, BLUE))).toEqual([["building"], []]);
  expect(await after(() => write("art/deep/new.png", BLUE))).toEqual([["building"], []]);
  expect(await after(() => rmSync(path(odd)))).toEqual([["building"], []]);
  expect(await after(() => rmSync(path("out/a.iff")))).toEqual([["building", "linking"], []]);
  expect(await after(() => write("art/a.png", GREEN))).toEqual([["building"], []]);
});
