import { describe, expect, test } from "vitest";
import { expectSamePixels, formatOf, read, write } from "../interchange/support.ts";
import { corpusFile, corpusRows, expectedPicture } from "../support/corpus.ts";

describe.each(["png"])("%s", (id) => {
  test.each(corpusRows(id))("$file", async ({ file, expected, note }) => {
    const bytes = corpusFile(id, file);
    expect(formatOf(id).sniff(bytes)).toMatch(/certain|likely/);
    const document = await read(id, bytes);
    expectSamePixels(document.picture, expectedPicture(id, expected), note.includes("differ by 1 level") ? 1 : 0);
    if (formatOf(id).encode) expectSamePixels((await read(id, await write(id, document))).picture, document.picture);
  });
});
