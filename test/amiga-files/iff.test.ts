import { expect, test } from "vitest";
import { findChunk, findForms, readIff, writeIff } from "../../src/formats/amiga/iff.ts";

const bytesOf = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
const leaf = (id, text) => ({ id, data: bytesOf(text) });
const ODD = "FORM\0\0\0\x1aTESTONE \0\0\0\x03abc\0TWO \0\0\0\x02de";

test("sizes leave out an odd chunk's pad byte, and its group's size counts it", () => {
  const tree = { id: "FORM", type: "TEST", chunks: [leaf("ONE ", "abc"), leaf("TWO ", "de")] };
  expect(writeIff(tree)).toEqual(bytesOf(ODD));
  expect(findChunk(readIff(bytesOf(ODD)), "TWO ")).toEqual({ ...leaf("TWO ", "de"), offset: 32 });
});

test("a missing pad byte is forgiven", () => {
  const { chunks } = readIff(bytesOf(ODD.replace("abc\0", "abc").replace("\x1a", "\x19")));
  expect(chunks).toMatchObject([leaf("ONE ", "abc"), leaf("TWO ", "de")]);
});

test("a cut-off file is an error, unless the caller asks to hear of it", () => {
  const cut = bytesOf(ODD.slice(0, -1));
  expect(() => readIff(cut)).toThrow("offset 8: the FORM chunk claims 26 bytes, but only 25 follow");
  const problems = [];
  expect(readIff(cut, { onDamage: (problem) => problems.push(problem) }).chunks[1]).toMatchObject(leaf("TWO ", "d"));
  expect(problems).toHaveLength(2);
});

test("the FORMs of a LIST share its PROP's chunks, unless they have their own", () => {
  const group = (id, ...chunks) => ({ id, type: "TEST", chunks });
  const list = group(
    "LIST",
    group("PROP", leaf("NAME", "shared")),
    group("FORM"),
    group("CAT ", group("FORM", leaf("NAME", "own"))),
  );
  const names = findForms(readIff(writeIff(list)), "TEST").map((form) => findChunk(form, "NAME").data);
  expect(names).toEqual([bytesOf("shared"), bytesOf("own")]);
});

test("nesting is limited, and ids are checked", () => {
  const nested = (levels) => ({ id: "FORM", type: "TEST", chunks: levels > 1 ? [nested(levels - 1)] : [] });
  expect(() => readIff(writeIff(nested(33)))).toThrow("levels of nesting");
  expect(() => writeIff({ id: "FORM", type: "TEST", chunks: [leaf("ABC", "")] })).toThrow("cannot name an IFF chunk");
});
