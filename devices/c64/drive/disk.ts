// What a drive holds. Names are PETSCII, a code to a character.

export interface DiskFile {
  name: string;
  type: "DEL" | "SEQ" | "PRG" | "USR" | "REL";
  blocks: number;
  /** Undefined if it is damaged. */
  read(): Uint8Array | undefined;
}

export interface Disk {
  name: string;
  id: string;
  freeBlocks: number;
  files: readonly DiskFile[];
  sector?(track: number, sector: number): Uint8Array | undefined;
}

/** The first file to match a DOS name such as `0:LEVEL?,S,R`, where `?` is any character and `*` any ending. */
export function findFile(disk: Disk, request: string): DiskFile | undefined {
  const [pattern, type] = request.replace(/^@?\d?:/, "").split(",");
  const star = pattern.indexOf("*");
  const start = star < 0 ? pattern : pattern.slice(0, star);
  const wanted = /^[PSU]/.exec(type ?? (pattern === "*" ? "P" : ""))?.[0] ?? "";
  return disk.files.find(
    ({ name, type }) =>
      type !== "DEL" &&
      type.startsWith(wanted) &&
      (star < 0 ? name.length === start.length : name.length >= start.length) &&
      [...start].every((character, i) => character === "?" || character === name[i]),
  );
}

/** The directory as the drive gives it: a BASIC program whose line numbers are sizes. */
export function listing({ name, id, files, freeBlocks }: Disk): Uint8Array {
  const line = (number: number, text: string): string =>
    `\x01\x01${String.fromCharCode(number & 0xff, number >> 8)}${text}\0`;
  const entries = files.map(({ name, type, blocks }) =>
    line(blocks, `${" ".repeat(Math.max(0, 4 - String(blocks).length))}${`"${name}"`.padEnd(19)}${type}`.padEnd(27)),
  );
  const header = line(0, `\x12"${name.padEnd(16)}" ${id.padEnd(5)}`);
  return bytesOf(`\x01\x04${header}${entries.join("")}${line(freeBlocks, "BLOCKS FREE.".padEnd(25))}\0\0`);
}

export function bytesOf(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
