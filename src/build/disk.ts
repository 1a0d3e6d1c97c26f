import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { errorCode } from "../node/io-error.ts";
import { memberPath } from "../node/read.ts";
import { packMembers, writeFiles } from "../node/write.ts";
import { type Archive, decodeArchive, getMember } from "../pipeline/archive.ts";
import type { OutputFile } from "../pipeline/outputs.ts";
import { ABSENT, digest } from "./digest.ts";
import type { Digests } from "./job.ts";
import { locate } from "./paths.ts";

/** How `writeFiles` names a file before moving it in. */
const STAGED = /^\..*\.(\d+)-[\da-z]+-\d+\.partial$/s;

/** The files of one build, by their manifest paths. Only content counts, so no clock or checkout can mislead it. */
export class Disk {
  private readonly root: string;
  private readonly digests = new Map<string, string>();
  private readonly archives = new Map<string, Archive>();
  private readonly swept = new Set<string>();

  constructor(root: string) {
    this.root = root;
  }

  /** Of a file, an archive's member or a folder's listing, as it first was in this build. */
  digestOf(path: string): string {
    const known = this.digests.get(path) ?? this.readDigest(locate(this.root, path));
    this.digests.set(path, known);
    return known;
  }

  matches(digests: Digests): boolean {
    return Object.entries(digests).every(([path, wanted]) => this.digestOf(path) === wanted);
  }

  /** All or none. */
  write(files: readonly OutputFile[]): void {
    const located = packMembers(files.map(({ name, bytes }) => ({ name: locate(this.root, name), bytes })));
    writeFiles(located);
    for (const { name } of located) this.sweep(dirname(name));
  }

  writeIfChanged(file: OutputFile): void {
    if (this.digestOf(file.name) !== digest(file.bytes)) this.write([file]);
  }

  private readDigest(path: string): string {
    try {
      const inside = memberPath(path);
      if (inside) return digest(getMember(this.archiveAt(inside.archive), inside.member).read());
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats?.isDirectory()) return digest(readdirSync(path).sort().join("/"));
      return stats?.isFile() ? digest(readFileSync(path)) : ABSENT;
    } catch {
      // Whoever needs the file will say what is wrong with it.
      return ABSENT;
    }
  }

  private archiveAt(path: string): Archive {
    const archive = this.archives.get(path) ?? decodeArchive(readFileSync(path), { name: path });
    this.archives.set(path, archive);
    return archive;
  }

  /** Removes what a build was writing when it was killed. */
  private sweep(folder: string): void {
    if (this.swept.has(folder)) return;
    this.swept.add(folder);
    for (const name of readdirSync(folder)) {
      const pid = STAGED.exec(name)?.[1];
      if (pid !== undefined && hasEnded(Number(pid))) rmSync(join(folder, name), { force: true });
    }
  }
}

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return !process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "ESRCH";
  }
}
