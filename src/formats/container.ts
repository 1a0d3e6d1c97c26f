import type { ByteReader } from "../binary/reader.ts";
import type { ByteWriter } from "../binary/writer.ts";
import type { Confidence } from "../core/confidence.ts";
import type { Task } from "../core/task.ts";

export interface Member {
  /** As the archive has it: it may be empty, repeated, or unsafe as a path. */
  name: string;
  size: number;
  /** Unpacks on demand, so that one damaged member does not hide the others. */
  read(): Uint8Array;
  /** The member as its archive stores it. Writing the same kind of archive copies it untouched. */
  stored?: Uint8Array;
}

/** A file of named files. */
export interface ArchiveFormat {
  id: string;
  name: string;
  extensions: readonly string[];
  sniff(bytes: Uint8Array): Confidence;
  decode(file: ByteReader, task: Task): Member[];
  encode(out: ByteWriter, members: readonly Member[], task: Task): void;
}

/** A packer around one other file. Wrappers come off before a file is recognised. */
export interface Wrapper {
  name: string;
  matches(bytes: Uint8Array): boolean;
  unpack(file: ByteReader, task: Task): Uint8Array | Promise<Uint8Array>;
}
