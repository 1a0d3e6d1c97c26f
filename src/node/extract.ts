import { lstatSync } from "node:fs";
import { join } from "node:path";
import { usage } from "../core/errors.ts";
import type { Member } from "../formats/container.ts";
import { type OutputFile, withoutExtension } from "../pipeline/outputs.ts";

/** The files that members become in a folder. Whatever their names, none lands outside it or on another. */
export function extractedFiles(members: readonly Member[], folder: string): OutputFile[] {
  const taken = new Set<string>();
  return members.map((member, i) => {
    const safe = safeName(member.name) || `member-${i}`;
    const stem = withoutExtension(safe);
    let unique = safe;
    for (let copy = 2; taken.has(unique.toLowerCase()); copy++) unique = `${stem}-${copy}${safe.slice(stem.length)}`;
    taken.add(unique.toLowerCase());
    const name = join(folder, unique);
    if (lstatSync(name, { throwIfNoEntry: false })?.isSymbolicLink()) {
      throw usage("this is a link, which could lead out of the folder", {
        file: name,
        remedy: "extract somewhere else",
      });
    }
    return { name, bytes: member.read() };
  });
}

/** One plain path component, on Windows too. */
function safeName(name: string): string {
  return name
    .slice(0, 120)
    .replace(/[/\\:*?"<>|\p{Cc}]/gu, "_")
    .replace(/^\.+|[. ]+$/g, (dots) => "_".repeat(dots.length))
    .replace(/^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i, "$1_");
}
