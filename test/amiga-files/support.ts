import { chunkyToPlanar } from "../../src/binary/planar.ts";
import { ByteReader } from "../../src/binary/reader.ts";
import { ByteWriter } from "../../src/binary/writer.ts";
import { resolveOptions } from "../../src/core/options.ts";
import { startTask } from "../../src/core/task.ts";
import { headerChunk } from "../../src/formats/amiga/ilbm/header.ts";
import { amigaFormats } from "../../src/formats/amiga/index.ts";
import { render } from "../../src/modes/render.ts";
import { toRgba } from "../../src/picture/pixels.ts";

export const formatOf = (id) => amigaFormats.find((format) => format.id === id);

/** The id of the one format that is certain of a file. */
export const recognize = (bytes) => amigaFormats.find((format) => format.sniff(bytes) === "certain")?.id;

export async function read(id, bytes, options = {}, { palette, task = startTask() } = {}) {
  const format = formatOf(id);
  const resolved = resolveOptions(format.readOptions ?? {}, options);
  return { ...(await format.decode(new ByteReader(bytes), resolved, { ...task, palette })), format: id };
}

const writeOptions = (id, document, options) =>
  resolveOptions(formatOf(id).options ?? {}, { ...(document.format === id && document.options), ...options });

export async function writeOut(id, document, options = {}, task = startTask()) {
  const out = new ByteWriter();
  await formatOf(id).encode(out, document, writeOptions(id, document, options), task);
  return out;
}

export const write = async (...args) => (await writeOut(...args)).finish();

export async function roundTrip(id, document, options = {}) {
  const hints = formatOf(id).readHints?.(document, writeOptions(id, document, options)) ?? {};
  return read(id, await write(id, document, options), hints.options, hints);
}

export const documentOf = (...contents) => ({ frames: contents.map((content) => ({ content })) });

export function screenOf(width, height, depth, values, fields = {}) {
  return {
    mode: "amiga-ocs",
    chipset: "ocs",
    width,
    height,
    depth,
    planes: chunkyToPlanar(Uint8Array.from(values), width, height, depth),
    colors: Uint32Array.from(
      { length: Math.min(32, 1 << depth) },
      (_, i) => ((i * 0x030507 + (i >> 4)) & 0x0f0f0f) * 17,
    ),
    hires: false,
    interlaced: false,
    ...fields,
  };
}

/** What the device shows, without alpha. */
export function rgbOf(content) {
  const { rgba } = toRgba(render(content));
  const rgb = new Uint8Array((rgba.length / 4) * 3);
  for (let from = 0, to = 0; from < rgba.length; from++) if ((from & 3) !== 3) rgb[to++] = rgba[from];
  return Buffer.from(rgb.buffer);
}

export const hexOf = (bytes) => Buffer.from(bytes).toString("hex");
export const fromHex = (text) => new Uint8Array(Buffer.from(text.replaceAll(" ", ""), "hex"));
export const chunkOf = (id, text) => ({ id, data: fromHex(text) });

export const headerOf = (fields) =>
  headerChunk({
    width: 16,
    height: 1,
    depth: 1,
    position: { x: 0, y: 0 },
    aspect: { x: 1, y: 1 },
    page: { width: 320, height: 200 },
    ...fields,
  });
