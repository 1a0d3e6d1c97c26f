import fc from "fast-check";
import { expect, it } from "vitest";
import { RetroshotError } from "../src/core/errors.ts";
import { cybikoPic } from "../src/formats/cybiko/pictures.ts";
import { member, read, readArchive, write, writeArchive } from "../test/cybiko/call-format.ts";

const side = fc.integer({ min: 1, max: 20 });

const pictureFile = fc.constantFrom(1, 2, 4).chain((depth) => {
  const record = fc.tuple(fc.nat(255), fc.nat(255), side, side).chain((header) => {
    const size = Math.ceil((header[2] * depth) / 8) * header[3];
    return fc.uint8Array({ minLength: size, maxLength: size }).map((rows) => [...header, ...rows]);
  });
  return fc
    .tuple(fc.array(record, { minLength: 1, maxLength: 5 }), fc.nat(255), fc.nat(255), fc.uint8Array())
    .map(([records, width, height, rest]) =>
      Uint8Array.of(depth, records.length, width, height, ...records.flat(), ...rest),
    );
});

/** Runs and repeated phrases, so that every length and many gaps occur. */
const repetitive = fc
  .array(fc.tuple(fc.array(fc.nat(255), { minLength: 1, maxLength: 9 }), fc.nat(120), fc.boolean()))
  .map((parts) =>
    parts.reduce(
      (data, [phrase, times, again]) => data.concat(again ? data.slice(0, times) : [], ...Array(times).fill(phrase)),
      [],
    ),
  );

const files = fc.array(fc.tuple(fc.string(), fc.oneof(repetitive, fc.array(fc.nat(255)))), { maxLength: 4 });
const archiveOf = (entries) => writeArchive(entries.map(([name, data]) => member(name, data)));

it("rewrites any picture file byte for byte", () => {
  fc.assert(fc.property(pictureFile, (bytes) => void expect(write(cybikoPic, read(cybikoPic, bytes))).toEqual(bytes)));
});

it("gives back whatever was put in an archive", () => {
  fc.assert(
    fc.property(files, (entries) => {
      expect(readArchive(archiveOf(entries)).map(({ name, read }) => [name, [...read()]])).toEqual(entries);
    }),
  );
});

it("reads a damaged archive to its stated sizes, or throws our own error", () => {
  fc.assert(
    fc.property(files, fc.nat(), fc.nat(255), (entries, place, value) => {
      const bytes = archiveOf(entries);
      bytes[place % bytes.length] = value;
      let sizes = [];
      try {
        sizes = readArchive(bytes).map(({ size, read }) => [size, read().length]);
      } catch (error) {
        expect(error).toBeInstanceOf(RetroshotError);
      }
      for (const [stated, found] of sizes) expect(found).toBe(stated);
    }),
  );
});
