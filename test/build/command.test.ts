import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { CLI, retroshot } from "../support/cli.ts";
import { photo, toPng } from "../support/pictures.ts";
import { GREEN, project, RED, screen, stripes } from "./project.ts";

const manifest = (output, options) => ({ outDir: "out", assets: [{ input: "*.png", output, ...options }] });
const runIn = ({ root }, ...args) => retroshot(["build", ...args], { cwd: root });

test("it says what it wrote, and its status tells stale from broken", () => {
  const made = project(manifest("{name}.bin", { format: "amiga-raw" }), { "a.png": RED });
  expect(runIn(made, "--check")).toMatchObject({ status: 1, stdout: "out/a.bin: missing or out of date\n1 stale\n" });
  expect(runIn(made)).toMatchObject({ status: 0, stdout: "out/a.bin: 8 bytes\n1 written\n", stderr: "" });
  made.write("b.png", "junk");
  const { status, stdout, stderr } = runIn(made, "--json");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^retroshot: b.png: .*\n$/)]);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    assets: [
      { input: "a.png", output: "out/a.bin", status: "unchanged", size: 8, format: "amiga-raw" },
      { status: "failed", error: { code: "unsupported" } },
    ],
  });
});

test("threads change no byte and no message", () => {
  const files = { "a.png": RED, "b.png": toPng(photo(32, 16)), "c.png": "junk", "d.png": GREEN };
  const [one, two] = ["1", "2"].map((threads) => {
    const made = project(manifest(["{name}.iff", "all.app:{name}.pic"], { effort: "fast" }), files);
    const { status, stdout, stderr } = runIn(made, "--threads", threads);
    return { status, stdout, stderr, files: made.list().map((name) => [name, made.read(`out/${name}`)]) };
  });
  expect(one.files.length).toBe(4);
  expect(two).toEqual(one);
});

test("Ctrl-C stops it between files, and the next build goes on from there", async () => {
  const picture = screen();
  const files = Object.fromEntries(Array.from({ length: 400 }, (_, i) => [`${i}.png`, picture]));
  const made = project(manifest("{name}.kla"), files);
  const child = spawn(process.execPath, [CLI, "build"], { cwd: made.root });
  await once(child.stdout, "data");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  const written = made.list();
  expect(written.length).toBeLessThan(400);
  expect(new Set(written.map((name) => made.read(`out/${name}`).length))).toEqual(new Set([10_003]));
  made.write("retroshot.json", manifest("{name}.kla", { input: written.map((name) => name.replace("kla", "png")) }));
  expect(new Set(Object.values(await made.statuses()))).toEqual(new Set(["cached"]));
});

test("the contact sheet shows sources and results, keeps names as text, and is left alone if unchanged", async () => {
  const name = `<img src=x onerror="alert('&')">`;
  const made = project(manifest("{name}.iff", { mode: "amiga-ocs" }), {
    [`${name}.png`]: stripes(0, 0x123456),
    "<b>.png": "junk",
  });
  await made.build();
  const options = { contactSheet: made.path("sheet.html") };
  await made.build(options);
  const page = String(made.read("sheet.html"));
  expect(page.match(/<img[^>]* src="data:image\/png/g)).toHaveLength(2);
  expect(page).not.toMatch(/<img src=x|<b>/);
  expect(page).toContain("lossy: colours approximated");
  const before = made.stamp("sheet.html");
  expect(Object.values(await made.statuses(options))).toEqual(["failed", "cached"]);
  expect(made.stamp("sheet.html")).toBe(before);
});
