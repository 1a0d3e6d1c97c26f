import { expect } from "vitest";
import { ByteReader } from "../../src/binary/reader.ts";
import { ByteWriter } from "../../src/binary/writer.ts";
import { resolveOptions } from "../../src/core/options.ts";
import { startTask } from "../../src/core/task.ts";
import { interchangeFormats } from "../../src/formats/interchange/index.ts";
import { comparePictures } from "../../src/picture/compare.ts";

export const formatOf = (id) => interchangeFormats.find((format) => format.id === id);

/** Calls a format's reader without the pipeline, and adds its notices and first picture to the document. */
export async function read(id, bytes, { set, ...taskOptions } = {}) {
  const [format, task] = [formatOf(id), startTask(taskOptions)];
  const document = await format.decode(new ByteReader(bytes), resolveOptions(format.readOptions ?? {}, set), task);
  return { ...document, picture: document.frames[0]?.content, notices: task.notices.map(({ message }) => message) };
}

/** Calls a format's writer without the pipeline, on a picture or a document. */
export async function write(id, source, set = {}, taskOptions = {}) {
  const [format, out] = [formatOf(id), new ByteWriter()];
  const document = source.frames ? source : { frames: [{ content: source }] };
  await format.encode(out, document, resolveOptions(format.options ?? {}, set), startTask(taskOptions));
  return out.finish();
}

export function expectSamePixels(actual, expected, tolerance = 0) {
  expect([actual.width, actual.height]).toEqual([expected.width, expected.height]);
  expect(comparePictures(actual, expected, tolerance).pixels).toBe(0);
}
