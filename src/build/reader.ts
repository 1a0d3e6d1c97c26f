import type { TaskOptions } from "../core/task.ts";
import { readInput } from "../node/read.ts";
import { digest } from "./digest.ts";
import { Disk } from "./disk.ts";
import type { Digests } from "./job.ts";
import { locate } from "./paths.ts";

/** Reads a job's files, and remembers each as it was when read, so that a save in mid-build is not missed. */
export class Reader {
  readonly root: string;
  readonly reads: Digests = {};
  private readonly task: TaskOptions;

  constructor(root: string, task: TaskOptions) {
    this.root = root;
    this.task = task;
  }

  async read(path: string): Promise<Uint8Array> {
    const bytes = await readInput(locate(this.root, path), this.task);
    this.reads[path] ??= digest(bytes);
    return bytes;
  }

  /** For a file that other code is about to read, or has looked for. */
  note(path: string): void {
    this.reads[path] ??= new Disk(this.root).digestOf(path);
  }
}
