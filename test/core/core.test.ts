import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ByteReader } from "../../src/binary/reader.ts";
import { ByteWriter } from "../../src/binary/writer.ts";
import { resolveOptions } from "../../src/core/options.ts";
import { rankMatches } from "../../src/core/recognize.ts";
import { startTask } from "../../src/core/task.ts";
import { decodeText } from "../../src/core/text.ts";
import { VERSION } from "../../src/core/version.ts";

test("the version is the package's", () => {
  expect(VERSION).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
});

describe("options", () => {
  const specs = {
    level: { type: "integer", min: 0, max: 9, default: 6 },
    at: { type: "address" },
    packed: { type: "boolean" },
    filter: { type: "choice", choices: ["none", "paeth"] },
  };

  test("text is read as the declared type", () => {
    const values = resolveOptions(specs, { at: "$C000", packed: "Yes", filter: "PAETH" });
    expect(values).toEqual({ level: 6, at: 0xc000, packed: true, filter: "paeth" });
  });

  test.each([
    [{ level: "10" }, "from 0 to 9"],
    [{ level: "" }, "from 0 to 9"],
    [{ level: 1.5 }, "whole number"],
    [{ at: "0x10000" }, "$FFFF"],
    [{ packed: "constructor" }, "true or false"],
    [{ filter: "up" }, "none, paeth"],
  ])("%j is refused with the values that would do", (values, remedy) => {
    expect(() => resolveOptions(specs, values)).toThrow(remedy);
  });
});

describe("text", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each([
    ["a byte-order mark", Buffer.from("\ufeffcafé\nb")],
    ["UTF-16", utf16("\ufeffcafé\r\nb")],
    ["big-endian UTF-16 with no mark", utf16("café\rb").swap16()],
    ["a Windows code page", Buffer.from("café\nb", "latin1")],
  ])("reads with %s", (_, bytes) => {
    expect(decodeText(bytes)).toBe("café\nb");
  });

  test("strict reading names the line that is not UTF-8", () => {
    expect(() => decodeText(Buffer.from("a\r\ncafé", "latin1"), { strict: true })).toThrow("line 2");
  });
});

test("a chunk's reader reports offsets in the file", () => {
  const chunk = new ByteReader(new Uint8Array(20)).skip(10).chunk(3).skip(2);
  expect(() => chunk.u16be()).toThrow("offset 12");
});

test("a writer patches earlier bytes and keeps its sections", () => {
  const out = new ByteWriter().u16be(0).section("body").fill(2000, 7);
  out.patch(0, (at) => at.u16be(2000));
  expect(out.sections().map(({ name, bytes }) => [name, bytes.length, bytes[1]])).toEqual([
    ["data", 2, 2000 & 255],
    ["body", 2000, 7],
  ]);
});

test("content outranks the extension, which breaks ties", () => {
  const kind = (id, confidence) => ({ id, extensions: [id], sniff: () => confidence });
  const kinds = [kind("a", "likely"), kind("b", "likely"), kind("c", "possible"), kind("d", "by-name")];
  const ranked = (name) =>
    rankMatches(kinds, new Uint8Array(), name)
      .map((match) => match.kind.id)
      .join("");
  expect(["X.B", "x.c", "x.d"].map(ranked)).toEqual(["bac", "abc", "abdc"]);
});

test("a task reports a loss once, or refuses it when exact", () => {
  const task = startTask();
  task.lose("resized");
  task.lose("resized");
  expect(task.notices).toEqual([{ kind: "loss", message: "resized" }]);
  expect(() => startTask({ exact: true, name: "a.png" }).lose("resized")).toThrow("a.png: not exact: resized");
});
