import { existsSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { convert, decode, decodeArchive, decodePalette, render, toRgba } from "../../src/index.ts";
import { fromPng, paint, photo, toPng } from "../support/pictures.ts";
import { BLUE, GREEN, project, RED, screen, stripes } from "./project.ts";

const inOut = (assets, rest = {}) => ({ outDir: "out", assets, ...rest });

describe("inputs and names", () => {
  test("globs fill in placeholders, leave files out, and never match outputs or hidden files", async () => {
    const files = { "a.png": RED, "x/y/b.v2.png": GREEN, "x/draft.png": BLUE, "x/._b.png": "junk" };
    const asset = { input: ["**/*.png", "!**/draft*"], output: "{dir}/{name}-{ext}.png" };
    const { build, list } = project(inOut([asset, { input: "x/y", output: "{folder}.gif" }]), files);
    await build();
    expect((await build()).ok).toBe(true);
    expect(list()).toEqual(["a-png.png", "x/y/b.v2-png.png", "y.gif"]);
  });

  test("brackets in a file's name are taken as they are", async () => {
    const assets = [
      { input: "a[1].png", output: "{name}.iff" },
      { input: "* (copy).png", output: "{name}.iff" },
    ];
    const { build, list } = project(inOut(assets), {
      "a[1].png": RED,
      "a1.png": RED,
      "b (copy).png": RED,
      "c copy.png": RED,
    });
    await build();
    expect(list()).toEqual(["a[1].iff", "b (copy).iff"]);
  });

  test("a name that looks like a frame number is not silently changed", async () => {
    const { assets } = await project(inOut([{ input: "*.png", output: "{name}.iff" }]), { "9%d.png": RED }).build();
    expect(assets[0].error.message).toContain("frame number");
  });
});

describe("options", () => {
  test("an asset gives what convert gives, with its preview", async () => {
    const asset = {
      input: "a.png",
      output: "a.kla",
      exact: true,
      loadAddress: "$4000",
      background: 0,
      preview: "a.png",
    };
    const { build, read } = project(inOut([asset]), { "a.png": screen() });
    await build();
    const { bytes } = await convert(screen(), { output: "a.kla", set: { loadAddress: 0x4000, background: 0 } });
    expect(new Uint8Array(read("out/a.kla"))).toEqual(bytes);
    expect(Buffer.compare(fromPng(read("out/a.png")).rgba, fromPng(screen()).rgba)).toBe(0);
  });

  test("the innermost value wins, null takes one back, and a shared set reaches only the outputs that have it", async () => {
    const output = ["a.bin", { output: "b.bin", set: { planes: 2 } }, { output: "c.bin", size: null }, "d.png"];
    const defaults = { size: "16x2", set: { planes: 4 }, loadAddress: 0 };
    const { build, read } = project(
      inOut([{ input: "a.png", format: "amiga-raw", output: output.with(3, { output: "d.png", format: null }) }], {
        defaults,
      }),
      { "a.png": RED },
    );
    expect((await build()).ok).toBe(true);
    expect(["a", "b", "c"].map((name) => read(`out/${name}.bin`).length)).toEqual([2 * 2 * 4, 2 * 2 * 2, 2 * 4 * 4]);
  });

  test("a remedy names the manifest's key, not the command's flag", async () => {
    const asset = { input: "a.png", output: "a.iff", size: "8x2", exact: true };
    const { assets } = await project(inOut([asset]), { "a.png": RED }).build();
    expect(assets[0].error.remedy).toBe('leave out "exact" to allow it');
  });

  test("an asset's own set must apply to it", async () => {
    const { assets } = await project(inOut([{ input: "a.png", output: "a.iff", loadAddress: 0 }]), {
      "a.png": RED,
    }).build();
    expect(assets[0].error.message).toContain('no option "loadAddress"');
  });
});

describe("shared palettes", () => {
  const manifest = inOut([{ input: "*.png", output: "{name}.iff", palette: "level", exact: true }], {
    palettes: { level: { lock: { 2: "#fff" }, output: ["level.rgb4", { output: "level.s", format: "copper" }] } },
  });

  test("all assets get the registers that are written, locks included, and keep their pixels", async () => {
    const { build, read } = project(manifest, { "r.png": RED, "g.png": GREEN });
    const { palettes } = await build();
    const table = await decodePalette(read("out/level.rgb4"), { name: "level.rgb4" });
    expect([...table]).toEqual([0, 0x00ff00, 0xffffff, 0xff0000]);
    expect(palettes.level).toEqual(["#000000", "#00ff00", "#ffffff", "#ff0000"]);
    expect(String(read("out/level.s"))).toContain("level_copper");
    for (const [name, source] of Object.entries({ r: RED, g: GREEN })) {
      const document = await decode(read(`out/${name}.iff`));
      expect(document.frames[0].content.colors).toEqual(table);
      expect(toRgba(render(document)).rgba).toEqual(fromPng(source).rgba);
    }
  });

  test("a change to one asset rebuilds the others only if it changes the palette", async () => {
    const { statuses, write } = project(manifest, { "r.png": RED, "g.png": GREEN });
    await statuses();
    write("r.png", stripes(0, 0, 0xff0000));
    expect(await statuses()).toMatchObject({ "out/r.iff": "written", "out/g.iff": "cached", "out/level.s": "cached" });
    write("r.png", BLUE);
    expect(await statuses()).toMatchObject({ "out/g.iff": "written", "out/level.s": "written" });
    write("r.png", "junk");
    expect(await statuses()).toMatchObject({ "out/r.iff": "failed", "out/g.iff": "written" });
  });

  test("photographs are reduced together", async () => {
    const { build, read } = project(
      inOut([{ input: "*.png", output: "{name}.iff", palette: "p" }], {
        palettes: { p: { colors: 8, effort: "fast" } },
      }),
      { "a.png": toPng(photo(32, 16)), "b.png": toPng(paint(16, 16, (x) => x * 0x0f0000)) },
    );
    await build();
    const [a, b] = await Promise.all(["a", "b"].map((name) => decodePalette(read(`out/${name}.iff`))));
    expect([a.length, a]).toEqual([8, b]);
  });

  test("a fault in the palette names it", async () => {
    const broken = { ...manifest, palettes: { level: { lock: "99=#000" } } };
    const { assets } = await project(broken, { "r.png": RED }).build();
    expect(assets[0].error.message).toContain("palettes.level: lock names register 99");
  });
});

describe("archives", () => {
  const assets = [
    { input: "*.png", output: "game.app:{name}.pic" },
    { input: "root.inf", output: "game.app:root.inf", copy: true },
  ];
  const members = (bytes) => decodeArchive(bytes).members.map(({ name }) => name);

  test("outputs become members, and only a changed one is replaced", async () => {
    const { statuses, read, write, stamp } = project(inOut(assets), { "a.png": RED, "b.png": RED, "root.inf": "Game" });
    await statuses();
    expect(members(read("out/game.app"))).toEqual(["a.pic", "b.pic", "root.inf"]);
    const before = stamp("out/game.app");
    expect(Object.values(await statuses())).toEqual(["cached", "cached", "cached"]);
    expect(stamp("out/game.app")).toBe(before);
    write("root.inf", "Other");
    expect(Object.values(await statuses())).toEqual(["cached", "cached", "written"]);
    expect(String(Buffer.from(decodeArchive(read("out/game.app")).members[2].read()))).toBe("Other");
  });

  test("a member that the archive refuses does not stop the others", async () => {
    const { statuses, read } = project(inOut(assets), { "a.png": RED, "猫.png": RED, "root.inf": "Game" });
    expect(Object.values(await statuses())).toEqual(["written", "failed", "written"]);
    expect(members(read("out/game.app"))).toEqual(["a.pic", "root.inf"]);
  });
});

describe("budgets", () => {
  const raw = (output, budget) => ({ input: "a.png", output, format: "amiga-raw", budget });

  test("they count data, not source text, and an output over its own is not written", async () => {
    const { statuses, list } = project(inOut([raw("fits.s", 8), raw("over.s", "$7")]), { "a.png": RED });
    expect(await statuses()).toEqual({ "out/fits.s": "written", "out/over.s": "over-budget" });
    expect(list()).toEqual(["fits.s"]);
  });

  test("a shared one adds up its assets, cached ones too", async () => {
    const assets = [raw("a.bin", "chip"), raw("b.bin", ["chip", "1K"]), raw("c.bin")];
    const { build, write } = project(inOut(assets, { budgets: { chip: 16 } }), { "a.png": RED });
    expect((await build()).ok).toBe(true);
    write("retroshot.json", inOut(assets, { budgets: { chip: 15 } }));
    expect(await build()).toMatchObject({ ok: false, budgets: [{ name: "chip", size: 16, limit: 15 }] });
  });
});

describe("nothing is lost", () => {
  test("a failing asset keeps its old output and does not stop the others", async () => {
    const assets = [
      { input: "*.png", output: "{name}.iff" },
      { input: "missing/*.png", output: "{name}.iff" },
    ];
    const { build, read, write, list } = project(inOut(assets), { "a.png": RED });
    await build();
    const old = read("out/a.iff");
    write("a.png", RED.subarray(0, 20));
    write("b.png", GREEN);
    const result = await build();
    expect(result.assets.map(({ status }) => status)).toEqual(["failed", "failed", "written"]);
    expect(result.assets[0].error.message).toContain('no file matches "missing/*.png"');
    expect([result.ok, read("out/a.iff"), list()]).toEqual([false, old, ["a.iff", "b.iff"]]);
  });

  test.each([
    ["one name", ["x.iff", "x.iff"], "would write this"],
    ["names that differ in case", ["x.iff", "X.IFF"], "would write this"],
    ["an archive and its member", ["x.app:x.pic", "x.app"], "would write this"],
    ["another asset's input", ["x.iff", "../a.png"], "would replace a source"],
    ["an input behind a link", ["x.iff", "../link/b.png"], "would replace a source"],
    ["the manifest", ["x.iff", "../retroshot.json"], "would replace a source"],
  ])("outputs with %s stop the build before it writes", async (_, [first, second], message) => {
    const assets = [
      { input: "a.png", output: first },
      { input: "b.png", output: second },
    ];
    const { build, path, root } = project(inOut(assets), { "a.png": RED, "b.png": GREEN });
    symlinkSync(root, path("link"));
    await expect(build()).rejects.toThrow(message);
    expect(existsSync(path("out"))).toBe(false);
  });

  test("a header that would replace another output fails its own asset", async () => {
    const assets = [
      { input: "a.png", output: "x.c", mode: "amiga-ocs" },
      { input: "a.png", output: "x.h", copy: true },
    ];
    const { statuses, read } = project(inOut(assets), { "a.png": RED });
    expect(await statuses()).toEqual({ "out/x.c": "failed", "out/x.h": "written" });
    expect(read("out/x.h")).toEqual(RED);
  });
});
