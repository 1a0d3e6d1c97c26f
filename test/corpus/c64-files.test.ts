import { PNG } from "pngjs";
import { describe, expect, it } from "vitest";
import { convert } from "../../src/pipeline/convert.ts";
import { inspect } from "../../src/pipeline/inspect.ts";
import { verify } from "../../src/pipeline/verify.ts";
import { corpusFile, corpusRows, expectedPicture } from "../support/corpus.ts";

const FLI_BUG_WIDTH = 24;

const rows = ["c64", "c64/extra"].flatMap((folder) => corpusRows(folder).map((row) => ({ ...row, folder })));

function fromColumn({ width, height, data }, left) {
  const lines = Array.from({ length: height }, (_, y) => data.subarray((y * width + left) * 4, (y + 1) * width * 4));
  return { width: width - left, height, rgba: Buffer.concat(lines) };
}

describe.each(rows)("$file", ({ folder, file, expected, note }) => {
  const bytes = corpusFile(folder, file);

  if (expected !== "-") {
    it.each([file, "nameless"])("matches its picture as %s", async (name) => {
      const sheet = note.startsWith("SpritePad") ? { columns: 16, spacing: 2 } : {};
      const png = await convert(bytes, { name, output: "out.png", palette: "pepto", ...sheet });
      const ours = fromColumn(PNG.sync.read(Buffer.from(png.bytes)), /^A?FLI/.test(note) ? FLI_BUG_WIDTH : 0);
      const theirs = expectedPicture(folder, expected);
      expect([ours.width, ours.height]).toEqual([theirs.width, theirs.height]);
      expect(ours.rgba.equals(theirs.rgba)).toBe(true);
    });
  }

  it("is known by its content alone, with its load address and packing", async () => {
    const { kind, ambiguous, details } = await inspect(bytes);
    expect({ kind, ambiguous }).toEqual({ kind: "picture", ambiguous: false });
    const address = /load \$(\w+)/.exec(note);
    if (address) expect(details.loadAddress).toBe(Number.parseInt(address[1], 16));
    expect("packing" in details).toBe(/\bpacked|Amica/.test(note));
  });

  it("verifies", async () => {
    const { result } = await verify(bytes, { name: file });
    expect(result).toMatch(/^(Drazlace|Pixcen)/.test(note) ? /read-only/ : /identical/);
  });
});
