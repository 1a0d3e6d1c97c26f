import { spawnSync } from "node:child_process";
import {
  chmodSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { extractedFiles } from "../../src/node/extract.ts";
import { openFolder } from "../../src/node/folder.ts";
import { convertFile, writeFiles } from "../../src/node.ts";
import { CLI, scratch } from "../support/cli.ts";
import { photo, toPng } from "../support/pictures.ts";

const bytes = Buffer.from("new");

describe("writing", () => {
  test("changes no file unless it can write them all", () => {
    const folder = scratch();
    writeFileSync(join(folder, "a"), "old");
    const files = [join(folder, "a"), join(folder, "a", "b")].map((name) => ({ name, bytes }));
    expect(() => writeFiles(files)).toThrow("a part of the path is not a folder");
    expect([readdirSync(folder), readFileSync(join(folder, "a"), "utf8")]).toEqual([["a"], "old"]);
  });

  test("goes through a link, and keeps permissions", () => {
    const [real, link] = ["real", "link"].map((name) => join(scratch(), name));
    writeFileSync(real, "old");
    chmodSync(real, 0o640);
    symlinkSync(real, link);
    writeFiles([{ name: link, bytes }]);
    expect([readFileSync(real, "utf8"), statSync(real).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([
      "new",
      0o640,
      true,
    ]);
  });

  test("that runs out of room leaves the old file and no other", () => {
    const cwd = scratch();
    writeFileSync(join(cwd, "in.png"), toPng(photo(100, 100)));
    writeFileSync(join(cwd, "out.bmp"), "old");
    const { status, stderr } = spawnSync(
      "sh",
      ["-c", 'ulimit -f 4; "$0" "$1" convert in.png out.bmp', process.execPath, CLI],
      { cwd },
    );
    expect([status, String(stderr)]).toEqual([2, expect.stringContaining("out.bmp: cannot write")]);
    expect([readdirSync(cwd), readFileSync(join(cwd, "out.bmp"), "utf8")]).toEqual([["in.png", "out.bmp"], "old"]);
  });

  test("to a pipe that closes early is no error", () => {
    const cwd = scratch();
    writeFileSync(join(cwd, "in.png"), toPng(photo(400, 400)));
    const { stdout, stderr } = spawnSync(
      "sh",
      ["-c", '"$0" "$1" convert in.png - --format bmp | head -c 2', process.execPath, CLI],
      { cwd },
    );
    expect([String(stdout), String(stderr)]).toEqual(["BM", ""]);
  });

  test("refuses an output that is its input under another name", async () => {
    const folder = scratch();
    writeFileSync(join(folder, "a.png"), toPng(photo(4, 4)));
    linkSync(join(folder, "a.png"), join(folder, "b.png"));
    await expect(convertFile(join(folder, "a.png"), join(folder, "b.png"))).rejects.toThrow(
      "would replace its own input",
    );
  });
});

describe("extracting", () => {
  const membersNamed = (...names) => names.map((name) => ({ name, size: 3, read: () => bytes }));

  test("keeps every member inside the folder, under a name of its own", () => {
    const folder = scratch();
    const files = extractedFiles(
      membersNamed("../up", "/etc/x", "..", "C:\\a", "", "a.pic", "A.PIC", "con.txt"),
      folder,
    );
    expect(new Set(files.map(({ name }) => dirname(name)))).toEqual(new Set([folder]));
    expect(files.map(({ name }) => basename(name))).toEqual([
      "___up",
      "_etc_x",
      "__",
      "C__a",
      "member-4",
      "a.pic",
      "A-2.PIC",
      "con_.txt",
    ]);
  });

  test("does not write through a link", () => {
    const folder = scratch();
    symlinkSync(join(scratch(), "elsewhere"), join(folder, "a"));
    expect(() => extractedFiles(membersNamed("a"), folder)).toThrow("this is a link");
  });
});

test("a program's folder is read in any case, and never left", () => {
  const outer = scratch();
  mkdirSync(join(outer, "game/Data"), { recursive: true });
  writeFileSync(join(outer, "game/Data/Level"), "level");
  writeFileSync(join(outer, "secret"), "secret");
  symlinkSync(join(outer, "secret"), join(outer, "game/link"));
  const folder = openFolder(join(outer, "game"));
  expect(Buffer.from(folder.read("DATA/level")).toString()).toBe("level");
  expect(["../secret", join(outer, "secret"), "link", "Data"].map(folder.read)).toEqual(Array(4).fill(undefined));
  expect(folder.list()).toEqual([]);
});
