import type { Roms } from "../../../devices/c64/memory.ts";
import { usage } from "../../core/errors.ts";
import type { Task } from "../../core/task.ts";
import type { Folder } from "../program.ts";

/** How each ROM is named, and the part number of the usual revision. */
const WANTED = {
  kernal: { size: 0x2000, name: /kern[ae]l|901227/i, usual: "901227-03" },
  basic: { size: 0x2000, name: /basic|901226/i, usual: "901226-01" },
  characters: { size: 0x1000, name: /char|901225/i, usual: "901225-01" },
};

/** Finds the ROMs by name and size. A character ROM may come alone, or be left out. */
export function findRoms(folder: Folder, task: Task): Partial<Roms> {
  const paths = folder.list();
  const find = ({ size, name, usual }: typeof WANTED.kernal): Uint8Array | undefined => {
    // An emulator's data folder holds other revisions, and other computers' ROMs too.
    const rank = (path: string): number => (path.includes(usual) ? 0 : /(^|\/)c64\//i.test(path) ? 1 : 2);
    const named = paths.filter((path) => name.test(path.slice(path.lastIndexOf("/") + 1)));
    named.sort((a, b) => rank(a) - rank(b) || a.length - b.length || (a < b ? -1 : 1));
    return named.map((path) => folder.read(path)).find((bytes) => bytes?.length === size);
  };
  const [kernal, basic, characters] = [WANTED.kernal, WANTED.basic, WANTED.characters].map(find);
  if (kernal && basic) {
    if (!characters) task.warn("the ROM folder has no character ROM, so the built-in font is used");
    return { kernal, basic, ...(characters && { characters }) };
  }
  if (characters && !kernal && !basic) return { characters };
  throw usage(`the ROM folder has no C64 ${kernal ? "BASIC" : "KERNAL"} ROM`, {
    remedy: "it needs files with kernal and basic (8192 bytes each) and chargen (4096 bytes) in their names",
  });
}
