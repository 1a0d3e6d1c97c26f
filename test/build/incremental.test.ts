import { spawnSync } from "node:child_process";
import { cpSync, existsSync, rmSync, utimesSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { build } from "../../src/build/build.ts";
import { scratch } from "../support/cli.ts";
import { BLUE, GREEN, project, RED } from "./project.ts";

const CACHE = "out/.retroshot.cache";
const manifest = (options = {}) => ({ outDir: "out", assets: [{ input: "*.png", output: "{name}.iff", ...options }] });
const both = (a, b = a) => ({ "out/a.iff": a, "out/b.iff": b });

async function built(options) {
  const made = project(manifest(options), { "a.png": RED, "b.png": GREEN, "colors.hex": "000000\nff0000\n00ff00\n" });
  expect(await made.statuses()).toEqual(both("written"));
  return made;
}

describe("what is built again", () => {
  test("nothing, if only times change or the project moves", async () => {
    const { statuses, stamp, path, root } = await built();
    const before = [stamp("out/a.iff"), stamp(CACHE)];
    utimesSync(path("a.png"), 1, 1);
    expect(await statuses()).toEqual(both("cached"));
    expect([stamp("out/a.iff"), stamp(CACHE)]).toEqual(before);
    const elsewhere = scratch();
    cpSync(root, elsewhere, { recursive: true });
    expect((await build(elsewhere)).assets.map(({ cached }) => cached)).toEqual([true, true]);
  });

  test("an asset whose source, palette file or options change", async () => {
    const { statuses, write } = await built({ palette: "colors.hex" });
    write("a.png", GREEN);
    expect(await statuses()).toEqual(both("written", "cached"));
    write("colors.hex", "00ff00\n000000\n");
    expect(await statuses()).toEqual(both("written"));
    write("retroshot.json", manifest({ palette: "colors.hex", crop: "0,0,8,2" }));
    expect(await statuses()).toEqual(both("written"));
  });

  test("a deleted or edited output", async () => {
    const { statuses, write, read, path } = await built();
    const right = read("out/b.iff");
    rmSync(path("out/a.iff"));
    write("out/b.iff", Buffer.from(right).reverse());
    expect(await statuses()).toEqual(both("written"));
    expect(read("out/b.iff")).toEqual(right);
  });

  test("an output that comes out the same is not touched", async () => {
    const { statuses, stamp, write } = await built();
    const before = stamp("out/a.iff");
    expect(await statuses({ force: true })).toEqual(both("unchanged"));
    write("retroshot.json", manifest({ effort: "best" }));
    expect(await statuses()).toEqual(both("unchanged"));
    expect(stamp("out/a.iff")).toBe(before);
  });
});

describe("the cache", () => {
  test("damage anywhere costs only time", async () => {
    const { build, read, write } = await built();
    const facts = async () => (await build()).assets.map(({ cached, ...asset }) => asset);
    const [sound, expected] = [read(CACHE), await facts()];
    const damage = fc.tuple(fc.nat(sound.length - 1), fc.integer({ min: 1, max: 255 }), fc.boolean());
    const property = fc.asyncProperty(damage, async ([at, flip, cut]) => {
      write(CACHE, cut ? sound.subarray(0, at) : sound.map((byte, i) => (i === at ? byte ^ flip : byte)));
      expect(await facts()).toEqual(expected);
    });
    await fc.assert(property, { numRuns: 20 });
    expect((await build()).assets.every(({ cached }) => cached)).toBe(true);
  });

  test("one of another version, or one that cannot be written, is passed over", async () => {
    const { statuses, read, write, path } = await built();
    write(CACHE, String(read(CACHE)).replace("cache 1", "cache 2"));
    expect(await statuses()).toEqual(both("unchanged"));
    rmSync(path(CACHE));
    write(`${CACHE}/in-the-way`, "");
    expect(await statuses()).toEqual(both("unchanged"));
  });

  test("it does not grow as sources change", async () => {
    const { build, read, write } = await built();
    const { length } = read(CACHE);
    write("a.png", BLUE);
    await build();
    expect(read(CACHE).length).toBe(length);
  });
});

test("a check writes nothing, needs no cache, and finds missing and stale outputs", async () => {
  const { statuses, write, read, path } = await built();
  rmSync(path(CACHE));
  expect(await statuses({ check: true })).toEqual(both("unchanged"));
  const old = read("out/a.iff");
  write("a.png", BLUE);
  rmSync(path("out/b.iff"));
  expect(await statuses({ check: true, depfile: path("x.d"), contactSheet: path("x.html") })).toEqual(both("stale"));
  expect([read("out/a.iff"), [CACHE, "out/b.iff", "x.d", "x.html"].map(path).filter(existsSync)]).toEqual([old, []]);
});

test("an interrupted build resumes, and clears away what a killed one left", async () => {
  const { build, statuses, list, write } = project(manifest(), { "a.png": RED, "b.png": GREEN });
  const controller = new AbortController();
  await expect(build({ signal: controller.signal, onAsset: () => controller.abort() })).rejects.toMatchObject({
    code: "aborted",
  });
  expect(list()).toEqual(["a.iff"]);
  write(`out/.b.iff.${spawnSync("true").pid}-1a-0.partial`, "half");
  expect(await statuses()).toEqual(both("cached", "written"));
  expect(list()).toEqual(["a.iff", "b.iff"]);
});
