import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { PNG } from "pngjs";

const root = process.env.RETROSHOT_CORPUS;
if (!root || !existsSync(root)) throw new Error("set RETROSHOT_CORPUS to the folder of test files");

export const corpusPath = (...parts) => resolve(root, ...parts);
export const corpusFile = (...parts) => new Uint8Array(readFileSync(corpusPath(...parts)));

/** The rows of a folder's manifest.tsv, by column name. */
export function corpusRows(folder) {
  const [header, ...lines] = readFileSync(corpusPath(join(folder, "manifest.tsv")), "utf8")
    .trimEnd()
    .split("\n");
  const columns = header.split("\t");
  return lines.map((line) => Object.fromEntries(line.split("\t").map((value, i) => [columns[i], value])));
}

/** An expected picture, read without any of our code. */
export function expectedPicture(...parts) {
  const { width, height, data } = PNG.sync.read(readFileSync(corpusPath(...parts)));
  return { kind: "rgba", width, height, rgba: new Uint8Array(data) };
}
