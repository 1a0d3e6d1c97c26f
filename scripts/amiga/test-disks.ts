import { bootChecksum, DISK_SIZE } from "../../src/capture/amiga/signatures.ts";
import { assemble, repositoryPath } from "./assemble.ts";

/** Assembles one of fixtures/amiga/programs into a bootable disk. */
export function testDisk(name: string): Uint8Array {
  const disk = new Uint8Array(DISK_SIZE);
  disk.set(assemble(repositoryPath(`fixtures/amiga/programs/${name}.s`)).code);
  new DataView(disk.buffer).setUint32(4, bootChecksum(disk));
  return disk;
}
