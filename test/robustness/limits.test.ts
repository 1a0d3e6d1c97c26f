import { deflateSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { BOMBS } from "../../scripts/fuzz/bombs.ts";
import { repairChecksums } from "../../scripts/fuzz/repair.ts";
import { inflatedSize } from "../../src/binary/inflated-size.ts";
import { ByteWriter } from "../../src/binary/writer.ts";
import { decodeState } from "../../src/capture/state-file.ts";
import { DEFAULT_LIMITS } from "../../src/core/limits.ts";
import { convert, decodeArchive, inspect } from "../../src/index.ts";
import { identify, isArchive } from "../../src/pipeline/identify.ts";
import { photo } from "../support/pictures.ts";

async function open(bytes, name) {
  const [best] = await identify(bytes, name);
  return best && isArchive(best.kind) ? decodeArchive(bytes) : convert(bytes, { name, output: "out.png" });
}

test.each(BOMBS)("$name with $claim is refused before memory is taken", async ({ name, make, refusal }) => {
  const bytes = make();
  const before = process.memoryUsage().arrayBuffers;
  await expect(open(bytes, name)).rejects.toMatchObject({
    name: "RetroshotError",
    message: expect.stringContaining(refusal),
  });
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(50_000_000);
});

test("a raised limit lets a file through", async () => {
  const { make } = BOMBS.find(({ name, refusal }) => name === "a.gif" && refusal === "--max-frames");
  expect(await inspect(make(), { limits: { maxFrames: 10_001 } })).toMatchObject({ frames: 10_001 });
});

test.each([
  [{ size: "30000x30000" }, "--max-pixels"],
  [{ scale: 64, size: "200x200" }, "--max-pixels"],
  [{ slice: "1x1", columns: 1 }, "--max-frames"],
])("%j cannot make too large a result", async (options, refusal) => {
  await expect(convert(photo(128, 128), { format: "png", ...options })).rejects.toThrow(refusal);
});

test("a sheet is held to the limits", async () => {
  const frames = Array(200).fill({ content: photo(8, 8) });
  await expect(convert({ frames }, { format: "png", columns: 16, spacing: 1024 })).rejects.toThrow("--max-pixels");
});

test.each([
  ['{"ram":["u32",1000000000]}', "--max-bytes"],
  ['{"ram":["u8",900000000]}', "cannot hold"],
  [`${'{"a":'.repeat(40)}1${"}".repeat(40)}`, "--max-nesting"],
])("a saved state is held to the limits (%#)", (header, refusal) => {
  const bytes = new ByteWriter()
    .latin1("RETROSHOT STATE\x1a")
    .u16le(1)
    .u32le(header.length)
    .latin1(header)
    .fill(4)
    .finish();
  expect(() => decodeState(repairChecksums(bytes), DEFAULT_LIMITS)).toThrow(refusal);
});

test("the size of a deflate stream is known without unpacking it", () => {
  const run = fc.tuple(fc.uint8Array({ maxLength: 300, size: "max" }), fc.nat(200));
  const data = fc.array(run).map((runs) => Buffer.concat(runs.flatMap(([part, times]) => Array(times).fill(part))));
  const settings = fc.record({ level: fc.nat(9), strategy: fc.nat(4) });
  fc.assert(
    fc.property(data, settings, (bytes, how) => {
      const member = gzipSync(bytes, how);
      const named = Buffer.concat([member.subarray(0, 10).with(3, 8), Buffer.from("name\0"), member.subarray(10)]);
      expect(inflatedSize(deflateSync(bytes, how), Infinity)).toBe(bytes.length);
      expect(inflatedSize(Buffer.concat([named, member]), Infinity)).toBe(2 * bytes.length);
    }),
  );
});
