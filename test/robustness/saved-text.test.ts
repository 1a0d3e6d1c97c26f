import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readManifest } from "../../src/build/manifest/manifest.ts";
import { parseInputScript } from "../../src/capture/input-script.ts";
import { findLabel, parseLabels } from "../../src/capture/labels.ts";
import { scratch } from "../support/cli.ts";

const utf16 = (text) => Buffer.from(text, "utf16le");

const SAVES = {
  "UTF-8": (text) => Buffer.from(text),
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16 with CRLF": (text) => utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`),
  "big-endian UTF-16 without a mark": (text) => utf16(text).swap16(),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "blank lines and indents": (text) => Buffer.from(`\n${text.replaceAll("\n", " \n\n\t")}`),
  comments: (text) => Buffer.from(`// déjà vu\n${text.replaceAll("\n", " // note\n")}`),
};

describe.each(Object.entries(SAVES))("saved with %s", (_, save) => {
  test("an input script plays the same", () => {
    expect(parseInputScript(save("WAIT 10,\npoke $D020, 1, 2,\nshot title\n")).steps).toMatchObject([
      { command: "wait", frames: 10 },
      { command: "poke", location: 0xd020, values: [1, 2] },
      { command: "shot", name: "title" },
    ]);
  });

  test("a label file gives the same addresses", () => {
    const labels = parseLabels(save("AL C:0810 .START\nlives = $FB,\n"));
    expect(["start", "lives"].map((name) => findLabel(labels, name))).toEqual([0x810, 0xfb]);
  });

  test("a manifest lists the same assets", () => {
    const path = join(scratch(), "retroshot.json");
    writeFileSync(path, save('{\n"assets": [\n{ "input": "é (1).PNG", "output": "a.KLA", },\n],\n}\n'));
    expect(readManifest(path).assets).toMatchObject([{ input: ["é (1).PNG"], output: [{ output: "a.KLA" }] }]);
  });
});

test("a slip is reported on its line, whatever the line ending", () => {
  for (const save of [SAVES.CR, SAVES["UTF-16 with CRLF"]]) {
    expect(() => parseInputScript(save("wait 1\n\nwiat 2\n"), "a.txt")).toThrow(
      'a.txt: line 3: there is no command "wiat"',
    );
    expect(() => parseLabels(save("a = 1\n\nb 2 3\n"), "a.lbl")).toThrow("a.lbl: line 3");
  }
});
