import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { inFile } from "../core/errors.ts";
import { checkLimit, DEFAULT_LIMITS } from "../core/limits.ts";
import type { TaskOptions } from "../core/task.ts";
import { decodeArchive, getMember } from "../pipeline/archive.ts";
import { decodePalette } from "../pipeline/decode.ts";
import { findPalette, type PaletteChoice } from "../pipeline/palette.ts";
import { attempt } from "./io-error.ts";

export interface MemberPath {
  archive: string;
  member: string;
}

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

/** Splits `game.app:intro.pic`, unless a file has that very name. */
export function memberPath(path: string, isArchive: (path: string) => boolean = isFile): MemberPath | undefined {
  if (!path.includes(":") || existsSync(path)) return undefined;
  for (let colon = path.indexOf(":", 1); colon > 0; colon = path.indexOf(":", colon + 1)) {
    const archive = path.slice(0, colon);
    if (isArchive(archive)) return { archive, member: path.slice(colon + 1) };
  }
  return undefined;
}

export function readFile(path: string, { limits }: TaskOptions = {}): Uint8Array {
  return attempt("read", path, () => {
    try {
      checkLimit(
        { ...DEFAULT_LIMITS, maxBytes: limits?.maxBytes ?? DEFAULT_LIMITS.maxBytes },
        "maxBytes",
        statSync(path).size,
      );
    } catch (error) {
      throw inFile(error, path);
    }
    const { buffer, byteOffset, length } = readFileSync(path);
    return new Uint8Array(buffer, byteOffset, length);
  });
}

/** Reads a file, a member of an archive (`game.app:intro.pic`), or standard input (`-`). */
export async function readInput(path: string, options: TaskOptions = {}): Promise<Uint8Array> {
  if (path === "-") return new Uint8Array(await (await import("node:stream/consumers")).arrayBuffer(process.stdin));
  const inside = memberPath(path);
  if (!inside) return readFile(path, options);
  try {
    const archive = decodeArchive(readFile(inside.archive, options), { ...options, name: inside.archive });
    return getMember(archive, inside.member).read();
  } catch (error) {
    throw inFile(error, path);
  }
}

/** The path of a palette choice, if it is not a built-in name or a list of colours. */
export function palettePath(choice: PaletteChoice | undefined, folder = "."): string | undefined {
  if (typeof choice !== "string" || findPalette(choice)) return undefined;
  const path = folder === "." ? choice : resolve(folder, choice);
  // A bare word that names no file is a misspelt palette, and is reported as one.
  return /[./\\]/.test(choice) || existsSync(path) ? path : undefined;
}

/** Reads the palette if the choice is a file. Names and lists are left for the library. */
export async function loadPalette(
  choice: PaletteChoice | undefined,
  options: TaskOptions = {},
  folder = ".",
): Promise<PaletteChoice | undefined> {
  const name = palettePath(choice, folder);
  if (name === undefined) return choice;
  return decodePalette(await readInput(name, options), { name, limits: options.limits, onNotice: options.onNotice });
}

/** The files at a path: itself, or all within it if it is a folder, in order of name. Hidden ones are left out. */
export function filesUnder(path: string): string[] {
  if (!existsSync(path) || !statSync(path).isDirectory()) return [path];
  return attempt("read", path, () => readdirSync(path, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith("."))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const inner = path.endsWith(sep) ? path + entry.name : join(path, entry.name);
      return entry.isDirectory() ? filesUnder(inner) : isFile(inner) ? [inner] : [];
    });
}
