import { readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { watch } from "../../src/build/watch.ts";
import { BLUE, GREEN, project, RED } from "./project.ts";

test("a watch follows edits, new files and folders, and a manifest that breaks and is mended", async () => {
  const manifest = (output) => ({ depfile: "x.d", assets: [{ input: "art/**/*.png", output }] });
  const { root, write, path } = project("{", { "art/a.png": RED });
  const seen = [];
  const controller = new AbortController();
  const watching = watch(root, {
    signal: controller.signal,
    onBuild: ({ assets }) => seen.push(...assets.map(({ output, status }) => `${basename(output)} ${status}`)),
    onError: (error) => seen.push(error.problem),
  });
  onTestFinished(() => {
    controller.abort();
    return watching;
  });
  const after = async (change, expected) => {
    seen.length = 0;
    change();
    await vi.waitFor(() => expect(seen).toContain(expected), { timeout: 30_000, interval: 20 });
  };

  await after(() => {}, "a } is missing");
  await after(() => write("retroshot.json", manifest("art/{name}.iff")), "a.iff written");
  await after(() => write("art/a.png", "junk"), "a.iff failed");
  await after(() => write("art/a.png", GREEN), "a.iff written");
  await after(() => write("art/new/b.png", BLUE), "b.iff written");
  await after(() => write("retroshot.json", '{ "asets": [] }'), 'there is no key "asets" here');
  await after(() => write("retroshot.json", manifest("{name}.gif")), "b.gif written");
  await after(() => rmSync(path("art"), { recursive: true }), "{name}.gif failed");
  await after(() => write("art/c.png", RED), "c.gif written");
  expect(readFileSync(path("c.gif"), "latin1")).toMatch(/^GIF/);
});

test("a log in a watched folder starts no build", async () => {
  const { root, write } = project({ assets: [{ input: "*.png", output: "{name}.iff" }] }, { "a.png": RED });
  const controller = new AbortController();
  const builds = [];
  const onBuild = ({ assets }) => {
    write("log.txt", `${builds.push(assets.length)}`);
    if (builds.length > 1) controller.abort();
    else setTimeout(() => write("b.png", RED), 400);
  };
  await watch(root, { signal: controller.signal, onBuild, onError: (error) => controller.abort(error) });
  expect(builds).toEqual([1, 2]);
});
