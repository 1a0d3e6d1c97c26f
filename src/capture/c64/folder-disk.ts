import type { Disk, DiskFile } from "../../../devices/c64/drive/disk.ts";
import type { Folder } from "../program.ts";

/** The files beside a program, as a disk. `level1.prg` answers to LEVEL1 and to LEVEL1.PRG. Its directory has no true sizes. */
export function folderDisk(folder: Folder | undefined): Disk {
  let files: DiskFile[] | undefined;
  const filesFor = (path: string): DiskFile[] => {
    const name = path.toUpperCase();
    const [, bare, type] = /^(.+)\.(PRG|SEQ|USR)$/.exec(name) ?? [];
    const file = { type: (type ?? "PRG") as DiskFile["type"], blocks: 1, read: () => folder?.read(path) };
    return (bare ? [bare, name] : [name]).map((name) => ({ ...file, name }));
  };
  return {
    name: "FOLDER",
    id: "00 2A",
    freeBlocks: 0,
    // Most programs load nothing, and the folder may be large.
    get files() {
      files ??= (folder?.list() ?? [])
        .filter((path) => !path.includes("/"))
        .sort()
        .flatMap(filesFor);
      return files;
    },
  };
}
