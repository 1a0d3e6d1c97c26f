import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { COLODORE } from "../../devices/c64/colors.ts";
import { build } from "../../src/build/build.ts";
import { scratch } from "../support/cli.ts";
import { paint, toPng } from "../support/pictures.ts";

/** A small PNG of the given colours in stripes. */
export const stripes = (...colors) => toPng(paint(16, 4, (x) => colors[x % colors.length]));

/** A different legal multicolour screen for each seed. */
export const screen = (seed = 0) =>
  toPng(paint(320, 200, (x, y) => COLODORE[((x >> 1) + y) % 3 && ((x >> 3) + seed) % 16]));

export const RED = stripes(0, 0xff0000);
export const GREEN = stripes(0, 0x00ff00);
export const BLUE = stripes(0, 0x0000ff);

/** A folder with a manifest and files in it. */
export function project(manifest, files = {}) {
  const root = scratch();
  const path = (name) => join(root, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(
      path(name),
      typeof content === "string" || ArrayBuffer.isView(content) ? content : JSON.stringify(content),
    );
  };
  write("retroshot.json", manifest);
  for (const [name, content] of Object.entries(files)) write(name, content);
  const list = (folder = "out") =>
    readdirSync(path(folder), { recursive: true })
      .filter((name) => statSync(join(path(folder), name)).isFile() && !name.endsWith(".cache"))
      .sort();
  const byOutput = ({ assets }, describe) =>
    Object.fromEntries(assets.map((a) => [relative(root, a.output), describe(a)]));
  return {
    root,
    path,
    write,
    list,
    read: (name) => readFileSync(path(name)),
    /** Changes if the file is written, even with the same bytes. */
    stamp: (name) => ["ino", "mtimeNs"].map((key) => statSync(path(name), { bigint: true })[key]).join(),
    build: (options) => build(root, options),
    /** Each output's status, or "cached". */
    statuses: async (options) => byOutput(await build(root, options), (a) => (a.cached ? "cached" : a.status)),
  };
}
