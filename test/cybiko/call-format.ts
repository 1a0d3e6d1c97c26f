import { ByteReader } from "../../src/binary/reader.ts";
import { ByteWriter } from "../../src/binary/writer.ts";
import { resolveOptions } from "../../src/core/options.ts";
import { startTask } from "../../src/core/task.ts";
import { cybikoArchive } from "../../src/formats/cybiko/archive.ts";

export function read(format, bytes, options = {}, task = startTask()) {
  return format.decode(new ByteReader(Uint8Array.from(bytes)), resolveOptions(format.readOptions ?? {}, options), task);
}

export function write(format, document, task = startTask()) {
  const out = new ByteWriter();
  format.encode(out, document, resolveOptions(format.options ?? {}), task);
  return out.finish();
}

export function readArchive(bytes, task = startTask()) {
  return cybikoArchive.decode(new ByteReader(Uint8Array.from(bytes)), task);
}

export function writeArchive(members) {
  const out = new ByteWriter();
  cybikoArchive.encode(out, members, startTask());
  return out.finish();
}

export const member = (name, data) => ({ name, size: data.length, read: () => Uint8Array.from(data) });
