import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test } from "vitest";
import { decodeArchive } from "../../src/index.ts";
import { scratch } from "../support/cli.ts";
import { command } from "../support/command.ts";

let folder = "";

/** `./` stands for the test's folder. */
const archive = (line) => command("archive", ...line.replaceAll("./", `${folder}/`).split(" "));
const text = (name) => readFileSync(join(folder, name), "utf8");
const membersOf = (name) =>
  Object.fromEntries(
    decodeArchive(readFileSync(join(folder, name))).members.map((each) => [
      each.name,
      String(Buffer.from(each.read())),
    ]),
  );

beforeEach(async () => {
  folder = scratch();
  mkdirSync(join(folder, "in"));
  for (const name of ["in/a.txt", "in/b.txt", "new.txt"]) writeFileSync(join(folder, name), name);
  await archive("create ./game.app ./in");
});

test("create takes the archive last, too", async () => {
  await archive("create ./in/a.txt ./in/b.txt ./other.app");
  expect(membersOf("other.app")).toEqual({ "a.txt": "in/a.txt", "b.txt": "in/b.txt" });
});

test.each([
  ["./out", ["a.txt", "b.txt"]],
  ["-o ./out", ["a.txt", "b.txt"]],
  ["./out b.txt", ["b.txt"]],
  ["b.txt ./out", ["b.txt"]],
  ["b.txt --out ./out", ["b.txt"]],
])("extract ARCHIVE %s", async (rest, names) => {
  await archive(`extract ./game.app ${rest}`);
  expect(readdirSync(join(folder, "out"))).toEqual(names);
});

test("extract writes one member to a file, or prints it", async () => {
  await archive("extract ./game.app b.txt ./copy.txt");
  expect([text("copy.txt"), (await archive("extract ./game.app b.txt -")).stdout]).toEqual(["in/b.txt", "in/b.txt"]);
});

test("extract does not take a misspelt member for a folder", async () => {
  expect(await archive("extract ./game.app c.txt")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no member "c.txt"'),
  });
});

test.each([
  ["a.txt ./new.txt", "game.app"],
  ["./new.txt a.txt", "game.app"],
  ["a.txt=./new.txt", "game.app"],
  ["a.txt ./new.txt ./copy.app", "copy.app"],
  ["a.txt ./new.txt -o ./copy.app", "copy.app"],
])("replace ARCHIVE %s", async (rest, result) => {
  await archive(`replace ./game.app ${rest}`);
  expect(membersOf(result)).toEqual({ "a.txt": "new.txt", "b.txt": "in/b.txt" });
});

test("replace --add takes a new member and its file", async () => {
  await archive("replace ./game.app c.txt ./new.txt --add");
  expect(membersOf("game.app")["c.txt"]).toBe("new.txt");
});

test("replace does not write its copy over a member's file", async () => {
  expect((await archive("replace ./game.app a.txt ./new.txt --out ./new.txt")).status).toBe(2);
  expect(text("new.txt")).toBe("new.txt");
});
