// The files that a script sees: those under its folder, and over them whatever it has written, which stays in memory.
import { posix } from "node:path";
import { ByteWriter } from "../binary/writer.ts";
import type { Folder } from "../capture/program.ts";
import { decodeText } from "../core/text.ts";
import type { OutputFile } from "../pipeline/outputs.ts";
import { type HostFunction, ScriptFailure } from "./lua.ts";

const MOST_FILES = 1000;

export class ScriptFiles {
  private readonly written = new Map<string, ByteWriter>();
  private readonly folder: Pick<Folder, "read">;
  private room: number;

  constructor(folder: Pick<Folder, "read">, maxBytes: number) {
    this.folder = folder;
    this.room = maxBytes;
  }

  outputs(): OutputFile[] {
    return [...this.written].map(([name, out]) => ({ name, bytes: out.finish() }));
  }

  calls(): Record<string, HostFunction> {
    const read = (path: string): Uint8Array | undefined => this.written.get(path)?.finish() ?? this.folder.read(path);
    return {
      _resolve(args) {
        const name = args.text(2).replaceAll("\\", "/");
        const path = posix.join(posix.dirname(args.text(1)), name);
        return [/^(\/|[a-z]:)/i.test(name) || /^\.\.(\/|$)/.test(path) ? undefined : path];
      },
      _readfile: (args) => [read(args.text(1))],
      _readsource(args) {
        const bytes = read(args.text(1));
        // Lua itself reads bytes, and skips a byte-order mark and a #! line.
        const marked = bytes && (bytes[0] >= 0xef || bytes[0] === 0x23 || bytes[1] === 0);
        return [marked ? decodeText(bytes).replace(/^#.*/, "") : bytes];
      },
      _writefile: (args) => this.write(args.text(1), args.bytes(2), args.count() > 2),
    };
  }

  private write(path: string, bytes: Uint8Array, anew: boolean): void {
    const out = (!anew && this.written.get(path)) || new ByteWriter();
    this.room -= bytes.length;
    if (this.room < 0 || this.written.set(path, out).size > MOST_FILES)
      throw new ScriptFailure("the script has written too much");
    out.bytes(bytes);
  }
}
