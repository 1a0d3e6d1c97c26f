import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { ByteWriter } from "../../src/binary/writer.ts";
import { amigaPrograms } from "../../src/capture/amiga/index.ts";
import { bootChecksum, DISK_SIZE } from "../../src/capture/amiga/signatures.ts";
import { startTask } from "../../src/core/task.ts";

export const LOOP = 0x60fe;

export function amigaFixture(name) {
  const bytes = readFileSync(new URL(`../../fixtures/amiga/${name}`, import.meta.url));
  return new Uint8Array(name.endsWith(".adz") ? gunzipSync(bytes) : bytes);
}

export function startAmiga(bytes, settings = {}) {
  const program = amigaPrograms.find(({ sniff }) => sniff(bytes) !== "no");
  return program.load(bytes, { options: {}, task: startTask(), ...settings });
}

/** Runs to the end of a frame, and gives the stop that came first, if one did. */
export function runTo(machine, frame) {
  while (machine.frame < frame) {
    const stop = machine.runFrame();
    if (stop.reason !== "frame") return stop;
  }
}

export function longs(...values) {
  return values.reduce((out, value) => out.u32be(value), new ByteWriter()).finish();
}

/** An executable of one segment, from its machine code. */
export function executable(...words) {
  const size = Math.ceil(words.length / 2);
  const out = new ByteWriter().bytes(longs(0x3f3, 0, 1, 0, 0, size, 0x3e9, size));
  for (let i = 0; i < 2 * size; i++) out.u16be(words[i] ?? 0);
  return out.u32be(0x3f2).finish();
}

export function bootDisk(...words) {
  const disk = new Uint8Array(DISK_SIZE);
  disk.set(words.reduce((out, word) => out.u16be(word), new ByteWriter().latin1("DOS").fill(9)).finish());
  disk.set(longs(bootChecksum(disk)), 4);
  return disk;
}

export function folderOf(files) {
  const entries = Object.entries(files).map(([name, content]) => [
    name.toLowerCase(),
    new Uint8Array(Buffer.from(content)),
  ]);
  return { list: () => Object.keys(files), read: (name) => new Map(entries).get(name.toLowerCase()) };
}

export function peekText(machine, address, length) {
  return String.fromCharCode(...Array.from({ length }, (_, i) => machine.peek(address + i)));
}

export const peekLong = (machine, address) => Buffer.from(peekText(machine, address, 4), "latin1").readUInt32BE();

export function pokeBytes(machine, address, bytes) {
  for (const [i, byte] of bytes.entries()) machine.poke(address + i, byte);
  return address;
}
