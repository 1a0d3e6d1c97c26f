import { createHash } from "node:crypto";
import { describe, expect, it } from "vitest";
import { sameValues } from "../../src/binary/bytes.ts";
import { cybikoPic, cybikoXpic } from "../../src/formats/cybiko/pictures.ts";
import { renderCybiko } from "../../src/modes/cybiko/render.ts";
import { toRgba } from "../../src/picture/pixels.ts";
import { member, read, readArchive, write, writeArchive } from "../cybiko/call-format.ts";
import { corpusFile, corpusRows, expectedPicture } from "../support/corpus.ts";

const rows = corpusRows("cybiko");

describe.each(rows)("$file", ({ file, expected, note }) => {
  const bytes = corpusFile("cybiko", file);

  it("is recognised and shown as other decoders show it", () => {
    expect((file.endsWith(".xpic") ? cybikoXpic : cybikoPic).sniff(bytes)).toBe("likely");
    const pictures = read(cybikoPic, bytes).frames.map(({ content }) => renderCybiko(content));
    const { width, rgba } = expectedPicture("cybiko", expected);
    expect([pictures[0].width, sameValues(toRgba(pictures[0]).rgba, rgba)]).toEqual([width, true]);
    expect(pictures).toHaveLength(Number.parseInt(note, 10));
    if (pictures.length === 1) return;
    const hash = createHash("sha256").update(Buffer.concat(pictures.map(({ indices }) => indices)));
    expect(note).toContain(`all-pixels-sha256=${hash.digest("hex")}`);
  });

  it("is rewritten byte for byte", () => {
    expect(write(cybikoPic, read(cybikoPic, bytes))).toEqual(bytes);
  });
});

it.each(rows.filter(({ note }) => note.includes("packed/")))("unpacks $file and packs it as tightly", ({ file }) => {
  const [bytes, stored] = [corpusFile("cybiko", file), corpusFile("cybiko", "packed", `${file}.member`)];
  const [theirs, ours] = readArchive(writeArchive([{ name: file, stored }, member(file, bytes)]));
  expect([theirs.read(), ours.read()]).toEqual([bytes, bytes]);
  expect(ours.stored.length).toBeLessThanOrEqual(stored.length);
});
