import { latin1 } from "../../binary/bytes.ts";
import type { Folder } from "../program.ts";
import { isExecutable } from "./signatures.ts";

export interface CommandLine {
  path: string;
  arguments: string;
}

/** Commands that only prepare the system, wherever on the disk they are kept. */
const HOUSEKEEPING = /^(add\w+|assign|cls|echo|failat|fastmemfirst|nofastmem|path|set\w+|stack|type|wait)$/i;

export function programsOn(disk: Folder): string[] {
  return disk.list().filter((path) => isExecutable(disk.read(path) ?? new Uint8Array()));
}

/** Finds the first command of S/Startup-Sequence that is a program of the disk's own. There is no shell to run the rest. */
export function startupCommand(disk: Folder): CommandLine | undefined {
  const script = latin1(disk.read("s/startup-sequence") ?? new Uint8Array());
  for (const line of script.split("\n")) {
    const words = (line.match(/"[^"]*"|;.*|[^\s;]+/g) ?? []).filter((word) => !/^[;<>]/.test(word));
    const [command, ...rest] = /^(c:|c\/)?run(back)?$/i.test(words[0] ?? "") ? words.slice(1) : words;
    const name = command?.replaceAll('"', "").replace(/^c:/i, "c/").replace(/^.*:/, "");
    if (!name || HOUSEKEEPING.test(name.slice(name.lastIndexOf("/") + 1))) continue;
    const path = [name, `c/${name}`].find((place) => isExecutable(disk.read(place) ?? new Uint8Array()));
    if (path) return { path, arguments: rest.join(" ") };
  }
  return undefined;
}
