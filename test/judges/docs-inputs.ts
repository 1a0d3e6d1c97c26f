// The files that the docs' examples read. To use a new name on a page, add it to INPUTS.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { convert, encodeArchive, withMember } from "../../src/index.ts";
import { writeFiles } from "../../src/node.ts";
import { emptyArchive } from "../../src/pipeline/archive.ts";
import { saveState } from "../amiga/save-state.ts";
import { d64 } from "../c64/media.ts";
import { cel, layer, palette, sprite } from "../interchange/aseprite-builder.ts";
import { ROOT } from "../support/cli.ts";

const file = (path) => () => readFileSync(join(ROOT, path));
const text = (content) => () => Buffer.from(content);
const converted = (source, options) => async () => (await convert(await source(), options)).bytes;

const built = (device, name) => () => {
  execFileSync("make", { cwd: join(ROOT, "examples", device) });
  return file(`examples/${device}/build/${name}`)();
};

const archive = (name, members) => async () => {
  let packed = emptyArchive(name);
  for (const [member, make] of Object.entries(members)) packed = withMember(packed, member, await make());
  return encodeArchive(packed, { name });
};

const photo = file("fixtures/art/sunset.png");
const title = file("examples/c64/art/title.png");
const level = file("examples/c64/art/level.png");
const reef = file("examples/amiga/art/reef.png");
const submarine = file("examples/amiga/art/submarine.png");
const roofs = file("examples/cybiko/art/roofs.png");
const sheet = converted(roofs, { format: "png", crop: "0,0,96,48" });
const wall = converted(reef, { format: "png", crop: "64,160,64,64" });
const gamePalette = converted(reef, { format: "df-pal" });

function eightViews() {
  const [first, ...others] = Array.from({ length: 8 }, (_, view) => [cel(0, 2, [1, view & 1])]);
  return sprite({ width: 2 }, [palette([0, 0xffffff]), layer("body"), ...first], ...others);
}

/** Words in a block, and what they need: a function that gives the bytes of that file, or several by name. */
const INPUTS = {
  "photo.png": photo,
  "picture.png": reef,
  "title.png": title,
  "title.kla": converted(title, { format: "koala" }),
  "level.png": level,
  "logo.png": wall,
  "walk.png": sheet,
  "walk.gif": converted(sheet, { format: "gif", slice: "24x24" }),
  "font.png": sheet,
  "glyphs.png": sheet,
  "ships.png": file("examples/c64/art/balloon.png"),
  "ship.png": submarine,
  "hero.png": wall,
  art: { "art/title.png": title, "art/level.png": level },
  "retroshot build": {
    "retroshot.json": text('{ "assets": [{ "input": "title.png", "output": "title.kla" }] }'),
    "title.png": title,
  },

  "game.prg": { "game.prg": built("c64", "game.prg"), "game.lbl": built("c64", "game.lbl") },
  "build/game.prg": { "build/game.prg": built("c64", "game.prg"), "build/game.lbl": built("c64", "game.lbl") },
  "play.txt": text("until title\npress fire\nhold right\n"),
  "disk.d64": async () => d64({ EDITOR: await converted(level, { format: "prg", mode: "c64-chars-multicolor" })() }),
  "demo.adf": converted(reef, { format: "adf" }),
  "state.uss": saveState,

  "outline.lua": text('local ok, color = inputbox("Outline", "Colour", 1, 0, 15, 0)\nputpicturepixel(0, 0, color)\n'),

  "wall.png": wall,
  "trooper.aseprite": eightViews,
  "SECBASE.PAL": gamePalette,
  "SECBASE.CMP": converted(reef, { format: "df-cmp", size: "256x32", resample: "nearest", fit: "cover" }),
  "DARK.GOB": archive("DARK.GOB", { "WALL.BM": converted(wall, { format: "df-bm" }), "SECBASE.PAL": gamePalette }),
};

/** Where a page means something else by a name. */
const PAGE_INPUTS = {
  "docs/amiga-assets.md": {
    "level.png": reef,
    "title.bin": converted(reef, { format: "amiga-raw", set: { planes: 5 } }),
    "title.rgb4": converted(reef, { format: "loadrgb4" }),
  },
  "docs/amiga.md": { game: built("amiga", "game.exe") },
  "docs/source-output.md": {
    "title.bin": converted(title, { format: "c64-bitmap-raw" }),
    "level.bin": converted(level, {
      format: "c64-chars-raw",
      mode: "c64-chars-multicolor",
      size: "640x200",
      fit: "none",
    }),
  },
};

const made = new Map();

/** Writes the inputs that a block names, over whatever earlier blocks made of them. */
export async function stock(folder, page, code) {
  for (const [words, needs] of Object.entries({ ...INPUTS, ...PAGE_INPUTS[page] })) {
    if (!new RegExp(`(?<![\\w./-])${words.replaceAll(".", "\\.")}(?![\\w.-])`).test(code)) continue;
    for (const [name, make] of Object.entries(typeof needs === "function" ? { [words]: needs } : needs)) {
      if (!made.has(make)) made.set(make, await make());
      writeFiles([{ name: join(folder, name), bytes: made.get(make) }]);
    }
  }
}
