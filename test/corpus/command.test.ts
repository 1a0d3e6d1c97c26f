// Every corpus file through the command's own spellings, as a script that knows nothing else would run it.
import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { describe, expect, test } from "vitest";
import { scratch } from "../support/cli.ts";
import { command } from "../support/command.ts";
import { corpusPath, corpusRows } from "../support/corpus.ts";

const FOLDERS = "amiga aseprite bmp c64 c64/extra cybiko dark-forces gif jpeg palettes pcx png tiff".split(" ");
const FLI_BUG_WIDTH = 24;
const SPRITE_WIDTH = 24;

const rows = FOLDERS.flatMap((folder) =>
  corpusRows(folder).map((row) => ({ ...row, folder, path: corpusPath(folder, row.file) })),
);

async function succeed(...args) {
  const result = await command(...args);
  expect(result.status, result.stderr).toBe(0);
  return result;
}

const toPng = async (path, ...flags) =>
  PNG.sync.read((await succeed("convert", path, "-", "--format", "png", ...flags)).bytes);

/** The largest difference in any channel, from column `left` of ours. `opaque` looks under clear pixels instead. */
function distance(ours, theirs, { left = 0, opaque = false } = {}) {
  expect([ours.width - left, ours.height]).toEqual([theirs.width, theirs.height]);
  let most = 0;
  for (let to = 0; to < theirs.data.length; to += 4) {
    const from = to + (Math.floor(to / 4 / theirs.width) + 1) * left * 4;
    const [first, end] = opaque ? [0, 3] : [theirs.data[to + 3] === 0 ? 3 : 0, 4];
    for (let i = first; i < end; i++) most = Math.max(most, Math.abs(ours.data[from + i] - theirs.data[to + i]));
  }
  return most;
}

const readPng = (...parts) => PNG.sync.read(readFileSync(corpusPath(...parts)));

function flagsFor({ folder, note }) {
  const paletteFile = /colours from ([\w.-]+)/.exec(note)?.[1];
  return [
    folder.startsWith("c64") && ["--palette", "pepto"],
    folder === "dark-forces" && paletteFile && ["--palette", corpusPath(folder, paletteFile)],
    note.startsWith("SpritePad") && ["--columns", 16, "--spacing", 2],
    note.includes("side by side") && ["--columns", 256, "--spacing", 0],
  ].flatMap((flags) => flags || []);
}

test.each(rows.filter(({ expected }) => expected?.endsWith(".png")))(
  "convert $folder/$file, with no extension",
  async (row) => {
    const nameless = join(scratch(), "nameless");
    copyFileSync(row.path, nameless);
    const tolerance = Number(/(\d+) (levels?|at most)(?!,)/.exec(row.note)?.[1] ?? 0);
    const view = { left: /^A?FLI/.test(row.note) ? FLI_BUG_WIDTH : 0, opaque: row.folder === "amiga" };
    const ours = await toPng(nameless, ...flagsFor(row));
    expect(distance(ours, readPng(row.folder, row.expected), view)).toBeLessThanOrEqual(tolerance);
  },
);

test.each(rows.filter(({ note }) => note.startsWith("ANIM ")))("convert --frame gives $file's last", async (row) => {
  const [frame, hash] = readFileSync(corpusPath("amiga", row.expected), "utf8").trim().split("\n").at(-1).split("\t");
  const rgb = (await toPng(row.path, "--frame", frame)).data.filter((_, i) => i % 4 < 3);
  expect(createHash("sha256").update(rgb).digest("hex")).toBe(hash);
});

test.each(rows.filter(({ note }) => note.includes(".frames.png")))("convert --columns 1 stacks $file", async (row) => {
  expect(distance(await toPng(row.path, "--columns", 1), readPng(row.folder, `${row.file}.frames.png`))).toBe(0);
});

test.each(FOLDERS)("inspect and verify take every file of %s", async (folder) => {
  const own = rows.filter((row) => row.folder === folder && !row.note.includes("not a picture"));
  const paths = own.map(({ path }) => path);
  const found = JSON.parse((await succeed("inspect", "--json", ...paths)).stdout);
  expect(found.filter(({ format, ambiguous }) => !format || ambiguous)).toEqual([]);
  expect(JSON.parse((await succeed("verify", "--json", ...paths)).stdout)).toHaveLength(paths.length);
});

/** By the manifest's words: the mode, then its usual format and any other beside raw data and PNG. */
const LEGAL_ART = {
  "hires bitmap": ["c64-hires", "art", "prg"],
  "multicolour bitmap": ["c64-multicolor", "kla", "prg"],
  "hires charset": ["c64-chars", "ctm", "prg"],
  "multicolour charset": ["c64-chars-multicolor", "ctm", "prg"],
  "mixed charset": ["c64-chars-multicolor", "ctm", "prg"],
  "ecm charset": ["c64-chars-ecm", "ctm", "prg"],
  "hires sprites": ["c64-sprites", "spd"],
  "multicolour sprites": ["c64-sprites-multicolor", "spd"],
};

describe.each(corpusRows("c64/legal-png"))("$file", ({ file, mode: kind, note }) => {
  const [mode, ...formats] = LEGAL_ART[kind];
  const extensions = [...formats.filter((format) => format !== "prg" || !note.includes("strip")), "bin", "png"];
  const path = corpusPath("c64/legal-png", file);

  test(`passes check as ${mode}, and converts exactly to each output for it`, async () => {
    await succeed("check", path, "--mode", mode);
    const folder = scratch();
    const outputs = extensions.map((extension) => join(folder, `out.${extension}`));
    for (const output of outputs) await succeed("convert", path, output, "--mode", mode, "--exact");
    // A sprite file does not store how wide its sheet was.
    const layout = mode.includes("sprites") ? ["--columns", Number.parseInt(note, 10) / SPRITE_WIDTH] : [];
    expect(distance(await toPng(outputs[0], ...layout), await toPng(outputs.at(-1)))).toBe(0);
  });

  test("needs no --mode", async () => {
    await succeed("convert", path, join(scratch(), `out.${extensions[0]}`), "--exact");
  });
});

test.each(readdirSync(corpusPath("screens")).filter((file) => /\.(prg|vsf|boot|gz|uss)$/.test(file)))(
  "capture %s",
  async (file) => {
    const flags = file.startsWith("split") ? ["--border", "--palette", "pepto"] : [];
    const output = join(scratch(), "shot.png");
    await succeed("capture", corpusPath("screens", file), output, ...flags);
    const expected = readPng("screens", file.replace(/\..*/, ".expected.png"));
    expect(distance(PNG.sync.read(readFileSync(output)), expected)).toBe(0);
  },
);
