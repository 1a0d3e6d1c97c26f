// A 1541 disk image: 256-byte sectors, track after track. Each sector of a file starts with the place of the next.

import type { Disk, DiskFile } from "../../../devices/c64/drive/disk.ts";
import { textOfPetscii } from "../../../devices/c64/firmware/petscii.ts";
import { concatBytes, latin1 } from "../../binary/bytes.ts";
import { badInput } from "../../core/errors.ts";
import { D64_TRACKS } from "./sniff.ts";

const SECTOR_SIZE = 256;
const DIRECTORY_TRACK = 18;
const ENTRY_SIZE = 32;
const TYPES = ["DEL", "SEQ", "PRG", "USR", "REL"] as const;

const sectorsOn = (track: number): number => (track <= 17 ? 21 : track <= 24 ? 19 : track <= 30 ? 18 : 17);

/** Names are padded with shifted spaces. */
const nameOf = (bytes: Uint8Array): string => latin1(bytes).split("\xa0")[0];

/** A disk's or a file's name as users type it. */
export const shownName = (name: string): string =>
  Array.from(name, (code) => textOfPetscii(code.charCodeAt(0), true)).join("");

export function readD64(image: Uint8Array): Disk {
  const tracks = D64_TRACKS.get(image.length);
  if (!tracks) {
    throw badInput(`a D64 of 35 tracks has 174848 bytes, and this has ${image.length}`, {
      remedy: "the file is cut off, or is another kind of disk image",
    });
  }

  const sector = (track: number, number: number): Uint8Array | undefined => {
    if (!(track >= 1 && track <= tracks && number >= 0 && number < sectorsOn(track))) return undefined;
    let index = number;
    for (let earlier = 1; earlier < track; earlier++) index += sectorsOn(earlier);
    return image.subarray(index * SECTOR_SIZE, (index + 1) * SECTOR_SIZE);
  };

  /** A chain is broken if it leaves the disk or goes round in a circle. */
  const follow = (track: number, number: number): { sectors: Uint8Array[]; whole: boolean } => {
    const seen = new Map<number, Uint8Array>();
    for (let data = sector(track, number); data && !seen.has(data.byteOffset); data = sector(data[0], data[1])) {
      seen.set(data.byteOffset, data);
      if (data[0] === 0) return { sectors: [...seen.values()], whole: true };
    }
    return { sectors: [...seen.values()], whole: false };
  };

  const fileOf = (entry: Uint8Array): DiskFile => ({
    name: nameOf(entry.subarray(5, 21)),
    type: TYPES[entry[2] & 7] ?? "DEL",
    blocks: entry[30] | (entry[31] << 8),
    read() {
      const { sectors, whole } = follow(entry[3], entry[4]);
      // In the last sector, the link's second byte is the offset of the last byte used.
      return whole
        ? concatBytes(sectors.map((data) => data.subarray(2, data[0] ? SECTOR_SIZE : data[1] + 1)))
        : undefined;
    },
  });

  const entries = follow(DIRECTORY_TRACK, 1).sectors.flatMap((data) =>
    Array.from({ length: SECTOR_SIZE / ENTRY_SIZE }, (_, i) => data.subarray(i * ENTRY_SIZE, (i + 1) * ENTRY_SIZE)),
  );
  const header = sector(DIRECTORY_TRACK, 0) as Uint8Array;
  let freeBlocks = 0;
  for (let track = 1; track <= 35; track++) if (track !== DIRECTORY_TRACK) freeBlocks += header[track * 4];
  return {
    name: nameOf(header.subarray(0x90, 0xa0)),
    id: latin1(header.subarray(0xa2, 0xa7)).replaceAll("\xa0", " "),
    freeBlocks,
    files: entries.filter((entry) => entry[2] !== 0).map(fileOf),
    sector,
  };
}
