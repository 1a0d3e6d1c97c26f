import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { COLODORE } from "../../devices/c64/colors.ts";
import { retroshot, scratch } from "../support/cli.ts";
import { colorAt, fromPng, paint, photo, toPng } from "../support/pictures.ts";

const legal = paint(320, 200, (x, y) => COLODORE[((x >> 1) + y) % 3 && (x >> 3) % 16]);
const clashing = paint(320, 200, (x, y) => (x >= 16 && x < 24 && y === 9 ? COLODORE[x - 16] : 0));

function workshop() {
  const cwd = scratch();
  const files = { "legal.png": legal, "clash.png": clashing, "phötö [1].png": photo(64, 40) };
  for (const [name, picture] of Object.entries(files)) writeFileSync(join(cwd, name), toPng(picture));
  const path = (name) => join(cwd, name);
  return {
    path,
    read: (name) => readFileSync(path(name)),
    run: (line, options) => retroshot(Array.isArray(line) ? line : line.split(" "), { cwd, ...options }),
  };
}

describe("convert", () => {
  test("exact art is converted silently, and the preview is the source", () => {
    const { run, read } = workshop();
    const { status, stdout, stderr } = run("convert legal.png out/a.kla --exact --preview p.png --load-address 0x4000");
    expect([status, stdout, stderr]).toEqual([0, "", ""]);
    expect([read("out/a.kla").length, read("out/a.kla").readUInt16LE(0)]).toEqual([10_003, 0x4000]);
    expect(fromPng(read("p.png"))).toEqual(legal);
  });

  test("a loss goes to standard error, and with --exact nothing is written", () => {
    const { run, path } = workshop();
    expect(run(["convert", "phötö [1].png", "a.pic", "--exact"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("not exact"),
    });
    expect(existsSync(path("a.pic"))).toBe(false);
    const { status, stdout, stderr } = run(["convert", "phötö [1].png", "a.pic", "--json"]);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^phötö \[1\].png: lossy: colours approximated/)]);
    expect(JSON.parse(stdout)).toMatchObject({ files: [{ name: "a.pic", bytes: 648 }], mode: "cybiko" });
  });

  test("reads and writes pipes", () => {
    const { run, read } = workshop();
    const koala = run("convert - - --format koala", { input: read("legal.png") }).bytes;
    expect(fromPng(run("convert - - --format png", { input: koala }).bytes)).toEqual(legal);
  });

  test("takes a palette from a file", () => {
    const { run, path, read } = workshop();
    writeFileSync(path("two.hex"), "102030\nf0e0d0\n");
    run("convert clash.png a.png --palette two.hex --dither none");
    expect([0, 17].map((x) => colorAt(fromPng(read("a.png")), x, 9))).toEqual([0x102030, 0xf0e0d0]);
  });

  test.each([
    ["convert missing.png a.kla", "missing.png: cannot read: there is no such file"],
    ["convert legal.png a.kla --colors many", '--colors cannot be "many"'],
    ["convert legal.png a.kla --palette pepito", 'no palette "pepito"'],
    ["convert legal.png a.png --max-pixels 1000", "legal.png: 64000 pixels is over the limit of 1000"],
    ["convert legal.png ./legal.png --mode cybiko", "would replace its own input"],
    ["convert legal.png", "missing required argument 'out'"],
    ["covert a b", "Did you mean convert?"],
  ])("`%s` exits with 2 and one line", (line, message) => {
    const { run, read } = workshop();
    const { status, stderr } = run(line);
    expect([status, stderr.trim().split("\n")]).toEqual([2, [expect.stringContaining(message)]]);
    expect(read("legal.png")).toEqual(toPng(legal));
  });
});

test("check lists the offending cell, draws it, and exits with 1", () => {
  const { run, read } = workshop();
  expect(run("check legal.png --mode c64-multicolor")).toMatchObject({
    status: 0,
    stdout: "legal.png: fits c64-multicolor\n",
  });
  const { status, stdout } = run("check clash.png --mode c64-hires --json --report r.png");
  expect([status, JSON.parse(stdout).violations.map(({ cell }) => cell)]).toEqual([1, [[2, 1]]]);
  expect(fromPng(read("r.png")).width).toBeGreaterThan(320);
});

test("inspect goes by content, and carries on past a bad file", () => {
  const { run, path } = workshop();
  run("convert legal.png a.iff --format koala");
  const { status, stdout, stderr } = run("inspect nothing a.iff");
  expect([status, stderr]).toEqual([2, expect.stringContaining("nothing: cannot read")]);
  expect(stdout).toMatch(
    /Koala Painter \(koala\), 320x200, c64-multicolor, 16 colours, load address \$6000.*\n.*extension misleads/,
  );
  writeFileSync(path("\x1b[2Jname"), "Some text, and no more.\n");
  expect(run(["inspect", "\x1b[2Jname"]).stdout).toMatch(/^\\x1b\[2Jname: text/);
});

test("diff compares across formats and draws the difference", () => {
  const { run, read } = workshop();
  run("convert legal.png a.kla");
  expect(run("diff a.kla legal.png").status).toBe(0);
  const { status, stdout } = run("diff a.kla clash.png --out d.png");
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^\d+ pixels differ, within 312x200 at 8,0/)]);
  expect([0, 10].map((x) => colorAt(fromPng(read("d.png")), x, 0) === 0xff0000)).toEqual([false, true]);
});

test("verify walks folders, and reports as a table, JSON or JUnit", () => {
  const { run, path, read } = workshop();
  run("convert legal.png set/a&b.kla");
  copyFileSync(path("legal.png"), path("set/b.png"));
  writeFileSync(path("set/notes.txt"), "Some text, and no more.\n");
  expect(run("verify set")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("1 byte-identical, 1 pixel-identical, 1 skipped"),
  });
  writeFileSync(path("set/cut.png"), read("legal.png").subarray(0, 100));
  const { status, stdout } = run("verify set --json --junit r.xml");
  expect([status, JSON.parse(stdout).map(({ result }) => result)]).toEqual([
    2,
    ["byte-identical", "pixel-identical", "unreadable", "skipped"],
  ]);
  expect(String(read("r.xml"))).toMatch(/tests="4" failures="0" errors="1" skipped="1"[\s\S]*name="set\/a&#38;b.kla"/);
});

test("formats lists the registry, and one format's options", () => {
  expect(retroshot(["formats"]).stdout).toMatch(/koala +read, write +Koala Painter/);
  expect(retroshot(["formats", "image/png"]).stdout).toMatch(/level .*from 0 to 9/);
  expect(JSON.parse(retroshot(["formats", "c64-hires", "--json"]).stdout).options).toHaveProperty("border");
});

test("help shows examples", () => {
  expect(retroshot(["convert", "--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("retroshot convert photo.png"),
  });
});

describe("archive", () => {
  function withArchive() {
    const shop = workshop();
    mkdirSync(shop.path("src"));
    writeFileSync(shop.path("src/main.e"), "code ".repeat(100));
    writeFileSync(shop.path("src/root.inf"), "info");
    expect(shop.run("archive create game.app src").status).toBe(0);
    return {
      ...shop,
      members: () =>
        JSON.parse(shop.run("archive list game.app --json").stdout).members.map(({ name, size }) => `${name} ${size}`),
    };
  }

  test("a picture is converted straight into an archive, and out again", () => {
    const { run, members } = withArchive();
    run("convert clash.png game.app:intro.pic");
    run("convert clash.png intro.pic");
    expect(members()).toEqual(["main.e 500", "root.inf 4", "intro.pic 4008"]);
    expect(run("diff game.app:INTRO.PIC intro.pic").status).toBe(0);
    expect(run("convert game.app a.png").stderr).toContain("game.app:MEMBER");
  });

  test("replace changes all the members or none", () => {
    const { run, read, path, members } = withArchive();
    const before = read("game.app");
    writeFileSync(path("new.txt"), "new info");
    expect(run("archive replace game.app root.inf=new.txt main.e=missing").status).toBe(2);
    expect(run("archive replace game.app new.txt").stderr).toContain("--add adds it");
    expect(read("game.app")).toEqual(before);
    run("archive replace game.app root.inf new.txt");
    run("archive extract game.app out");
    expect([members(), readdirSync(path("out")), String(read("out/root.inf"))]).toEqual([
      ["main.e 500", "root.inf 8"],
      ["main.e", "root.inf"],
      "new info",
    ]);
  });
});
