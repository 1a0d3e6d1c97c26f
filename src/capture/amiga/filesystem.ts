/** Reads the files of an AmigaDOS floppy, in the old or the fast file system. */
import { concatBytes, latin1 } from "../../binary/bytes.ts";
import { ByteReader } from "../../binary/reader.ts";
import { badInput } from "../../core/errors.ts";
import type { Folder } from "../program.ts";
import { DISK_SIZE } from "./signatures.ts";

const BLOCK_SIZE = 512;
const TABLE_ENTRIES = 72;
/** The old file system spends the start of each data block on a header. */
const OLD_DATA_HEADER = 24;
const FIELD = { type: 0, table: 24, size: 324, name: 432, nextInChain: 496, extension: 504, kind: 508 } as const;
const HEADER_TYPE = 2;
const KIND = { root: 1, directory: 2, file: -3 } as const;
const LONGEST_NAME = 30;

export class Filesystem implements Folder {
  private readonly disk: Uint8Array;
  /** Each file's path as written and its header block, by its path in lower case. */
  private readonly files = new Map<string, { path: string; header: number }>();

  /** A disk without a file system has no files. */
  constructor(disk: Uint8Array) {
    this.disk = disk;
    const root = disk.length >= 2 * DISK_SIZE ? 1760 : 880;
    if (this.isHeader(root) && this.field(root, FIELD.kind) === KIND.root) this.walk(root);
  }

  list(): string[] {
    return [...this.files.values()].map(({ path }) => path).sort();
  }

  read(name: string): Uint8Array | undefined {
    const file = this.files.get(name.toLowerCase());
    if (!file) return undefined;
    const size = this.field(file.header, FIELD.size);
    const skipped = this.disk[3] & 1 ? 0 : OLD_DATA_HEADER;
    const parts: Uint8Array[] = [];
    const damaged = (): Error => badInput(`"${file.path}" is damaged on the disk`, { place: `block ${file.header}` });
    if (size < 0 || size > this.disk.length) throw damaged();
    for (let table = file.header, i = 0; parts.length * (BLOCK_SIZE - skipped) < size; i++) {
      if (i === TABLE_ENTRIES) [table, i] = [this.field(table, FIELD.extension), 0];
      const block = this.exists(table) ? this.field(table, FIELD.table + 4 * (TABLE_ENTRIES - 1 - i)) : 0;
      if (!this.exists(block)) throw damaged();
      parts.push(this.disk.subarray(block * BLOCK_SIZE + skipped, (block + 1) * BLOCK_SIZE));
    }
    return concatBytes(parts).subarray(0, size);
  }

  private exists(block: number): boolean {
    return block >= 2 && (block + 1) * BLOCK_SIZE <= this.disk.length;
  }

  private isHeader(block: number): boolean {
    return this.exists(block) && this.field(block, FIELD.type) === HEADER_TYPE;
  }

  private field(block: number, offset: number): number {
    return new ByteReader(this.disk).seek(block * BLOCK_SIZE + offset).i32be();
  }

  private nameOf(block: number): string {
    const at = block * BLOCK_SIZE + FIELD.name;
    return latin1(this.disk.subarray(at + 1, at + 1 + Math.min(this.disk[at], LONGEST_NAME)));
  }

  private walk(root: number): void {
    const seen = new Set([root]);
    const directories = [{ block: root, prefix: "" }];
    for (const { block, prefix } of directories) {
      for (let slot = 0; slot < TABLE_ENTRIES; slot++) {
        let header = this.field(block, FIELD.table + 4 * slot);
        for (; this.isHeader(header) && !seen.has(header); header = this.field(header, FIELD.nextInChain)) {
          seen.add(header);
          const path = prefix + this.nameOf(header);
          const kind = this.field(header, FIELD.kind);
          if (kind === KIND.directory) directories.push({ block: header, prefix: `${path}/` });
          else if (kind === KIND.file) this.files.set(path.toLowerCase(), { path, header });
        }
      }
    }
  }
}
