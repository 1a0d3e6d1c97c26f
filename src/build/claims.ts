import { existsSync, lstatSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { usage } from "../core/errors.ts";
import { extensionOf } from "../core/text.ts";
import { archiveFormats } from "../formats/registry.ts";
import { type MemberPath, memberPath } from "../node/read.ts";
import { locate } from "./paths.ts";

/** Who writes a file. Two claims are the same only as one object. */
export interface Claimant {
  /** "art/title.png on line 7" */
  description: string;
}

export function outputMember(path: string): MemberPath | undefined {
  return memberPath(path, (name) => archiveFormats.some(({ extensions }) => extensions.includes(extensionOf(name))));
}

/**
 * Keeps an output from replacing a source or another output. Links are followed, and case is ignored as it is on
 * Windows and macOS, so that a project builds the same everywhere.
 */
export class Claims {
  private readonly root: string;
  private readonly sourcePaths = new Set<string>();
  private readonly sources = new Set<string>();
  /** Archives of which only members are read, or written. */
  private readonly readInside = new Set<string>();
  private readonly writtenInside = new Map<string, Claimant>();
  private readonly outputs = new Map<string, Claimant>();
  private readonly realFolders = new Map<string, string>();

  constructor(root: string) {
    this.root = root;
  }

  protect(source: string): void {
    if (this.sourcePaths.has(source)) return;
    this.sourcePaths.add(source);
    const located = locate(this.root, source);
    const { whole, archive } = this.identify(located, memberPath(located));
    this.sources.add(whole);
    if (archive) this.readInside.add(archive);
  }

  claim(output: string, claimant: Claimant): void {
    const file = locate(this.root, output);
    const { whole, archive = "" } = this.identify(file, outputMember(file));
    if (this.sources.has(whole) || this.sources.has(archive) || this.readInside.has(whole)) {
      throw usage(`the output of ${claimant.description} would replace a source`, {
        file,
        remedy: 'write it elsewhere, or leave it out of the inputs with "!"',
      });
    }
    const rival = this.outputs.get(whole) ?? this.outputs.get(archive) ?? this.writtenInside.get(whole);
    if (rival && rival !== claimant) {
      throw usage(`both ${rival.description} and ${claimant.description} would write this`, {
        file,
        remedy: "give each its own name, as {name} and {dir} do",
      });
    }
    this.outputs.set(whole, claimant);
    if (archive) this.writtenInside.set(archive, claimant);
  }

  private identify(path: string, inside: MemberPath | undefined): { whole: string; archive?: string } {
    const file = this.realPath(resolve(inside?.archive ?? path)).toLowerCase();
    return inside ? { whole: `${file}:${inside.member.toLowerCase()}`, archive: file } : { whole: file };
  }

  private realPath(path: string): string {
    const parent = dirname(path);
    if (parent === path) return path;
    if (existsSync(path) && lstatSync(path).isSymbolicLink()) return realpathSync(path);
    const folder = this.realFolders.get(parent) ?? this.realPath(parent);
    this.realFolders.set(parent, folder);
    return join(folder, basename(path));
  }
}
