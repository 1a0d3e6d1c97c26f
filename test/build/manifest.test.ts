import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { build } from "../../src/build/build.ts";
import { manifestSchema } from "../../src/build/manifest/manifest.ts";
import { ROOT, scratch } from "../support/cli.ts";
import { project, RED } from "./project.ts";

const asset = (keys) => `{\n"assets": [\n{ "input": "a.png", "output": "a.iff",\n${keys} }]}`;

describe("a fault names its line and key, and the remedy", () => {
  test.each([
    [asset('"mdoe": "amiga-ocs"'), 'line 4, assets[0].mdoe: there is no key "mdoe" here; did you mean "mode"?'],
    [asset('"dither-strength": 1'), 'did you mean "ditherStrength"?'],
    [asset('"colours": 4'), 'did you mean "colors"?'],
    [asset('"layout": "planar"'), 'it belongs inside "set"'],
    [asset('"set": { "layuot": 1 }'), 'assets[0].set.layuot: there is no key "layuot" here; did you mean "layout"?'],
    [asset('"mode": "amiga-osc"'), 'assets[0].mode: there is no mode "amiga-osc"; did you mean "amiga-ocs"?'],
    [asset('"format": "kaola"'), 'did you mean "koala"?'],
    [asset('"palette": "peptoo"'), 'did you mean "pepto"?'],
    [asset('"fit": "covre"'), 'did you mean "cover"?'],
    [asset('"colors": 300'), 'assets[0].colors: colors cannot be "300"; give a whole number from 2 to 256'],
    [asset('"slice": "16by16"'), "line 4, assets[0].slice: slice cannot be"],
    [asset('"exact": []'), "assets[0].exact: this cannot be a list; give true or false"],
    [asset('"budget": "lots"'), 'there is no budget "lots"'],
    [asset('"preview": "{nmae}.png"'), 'no placeholder {nmae}; did you mean "{name}"?'],
    [asset('"preview": "art\\title.png"'), "write / or \\\\ in paths"],
    [asset('"preview": "art\\hero.png"'), "line 4, column 12: a backslash starts an escape"],
    [asset('"input": "b.png"'), "line 4, assets[0].input: this key is given twice"],
    [asset('"exact": true "trim": true'), "line 4, column 15: a comma is missing"],
    [asset('"__proto__": {}'), 'there is no key "__proto__"'],
    ['{ "assets": [{ "input": "a.png" }] }', 'line 1, assets[0]: "output" is missing'],
    ['{ "assets": [{ "input": [], "output": "a.iff" }] }', "this list is empty"],
    ['{ "mode": "amiga-ocs", "assets": [] }', 'put it in "defaults"'],
    ['{ "novelty": 1, "version": 2 }', "the manifest is of version 2; this retroshot reads version 1"],
    ['{ "palettes": { "p": {} }, "assets": [] }', 'no asset uses the palette "p"'],
    ['{ "palettes": { "p": { "mode": "c64-hires" } }, "assets": [] }', 'no palette can be chosen for "c64-hires"'],
    ["[]", "this cannot be a list; give an object"],
    ["// nothing", "the manifest is empty"],
    ["[".repeat(100_000), "nested too deeply"],
  ])("case %#", async (manifest, message) => {
    const { build, path } = project(manifest);
    await expect(build()).rejects.toMatchObject({
      file: path("retroshot.json"),
      message: expect.stringContaining(message),
    });
  });

  test("a missing manifest shows how to make one", () =>
    expect(build(scratch())).rejects.toThrow(/no such manifest.*"assets"/));
});

describe("text as people save it", () => {
  const text = `// Art\n{\n\n "version": 1, /* why */ "outDir": "out\\\\é",\n "assets": [{ "input": "my art [1] (é)\\\\*.png", "output": "{name}.IFF", },],\n}\n`;
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");
  test.each([
    ["UTF-8", text],
    ["a byte-order mark", `\ufeff${text}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
    ["UTF-16LE", utf16],
    ["UTF-16BE", Buffer.from(utf16).swap16()],
  ])("%s", async (_, manifest) => {
    const { build, list, read } = project(manifest, { "my art [1] (é)/Hé {1}.PNG": RED });
    await build();
    expect(list()).toEqual(["é/Hé {1}.IFF"]);
    expect(read("out/é/Hé {1}.IFF").toString("latin1", 8, 12)).toBe("ILBM");
  });

  test("paths match in any case, and accents whether composed or not", async () => {
    const { build, list } = project(text, { ["My Art [1] (é)/a.png".normalize("NFD")]: RED });
    await build();
    expect(list()).toEqual(["é/a.IFF"]);
  });

  test("a legacy code page is refused, not guessed", () =>
    expect(project(Buffer.from(text, "latin1")).build()).rejects.toThrow(/line 4.*save it as UTF-8/));
});

test("the published schema is current; scripts/write-schema.ts writes it", () => {
  expect(JSON.parse(readFileSync(`${ROOT}/schema/retroshot.schema.json`, "utf8"))).toEqual(manifestSchema());
});
