import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteReader } from "../src/binary/reader.ts";
import { RetroshotError } from "../src/core/errors.ts";
import { startTask } from "../src/core/task.ts";
import { readIff, writeIff } from "../src/formats/amiga/iff.ts";
import { amigaWrappers } from "../src/formats/amiga/index.ts";
import { documents } from "../src/testing/arbitraries/index.ts";
import { fromHex, roundTrip } from "../test/amiga-files/support.ts";

const oneOf = fc.constantFrom;

const sounds = documents("wav").map(({ sound }) => sound);

test("any sound survives WAV, and once it is 8-bit or delta-packed it survives that again", async () => {
  const property = fc.asyncProperty(sounds, oneOf("none", "fibonacci", "exponential"), async (sound, compression) => {
    expect((await roundTrip("wav", { frames: [], sound })).sound).toEqual(sound);
    const once = (await roundTrip("8svx", { frames: [], sound }, { compression })).sound;
    expect(once.channels.map(({ length }) => length)).toEqual(sound.channels.map(({ length }) => length));
    expect(once.loop).toEqual(sound.loop);
    expect((await roundTrip("8svx", { frames: [], sound: once }, { compression })).sound).toEqual(once);
  });
  await fc.assert(property);
});

test("any tree of chunks survives IFF", () => {
  const id = fc.stringMatching(/^[a-z][a-z0-9]{2}[a-z ]$/);
  const { group } = fc.letrec((tie) => ({
    node: fc.oneof({ maxDepth: 3 }, fc.record({ id, data: fc.uint8Array({ maxLength: 9 }) }), tie("group")),
    group: fc.record({ id: oneOf("FORM", "LIST", "CAT "), type: id, chunks: fc.array(tie("node"), { maxLength: 4 }) }),
  }));
  fc.assert(fc.property(group, (tree) => void expect(readIff(writeIff(tree))).toMatchObject(tree)));
});

const limited = () => startTask({ limits: { maxPixels: 100_000, maxBytes: 1_000_000 } });
const onlyOurErrors = (error) => void expect(error).toBeInstanceOf(RetroshotError);

test("packers given noise throw only our own error", async () => {
  const xpk = (method, data) => {
    const checksum = data.reduce((sum, byte, i) => sum ^ (i & 1 ? byte : byte << 8), 0);
    const header = `58504b46 00000000 ${method} 00000040 ${"00".repeat(20)} 0100`;
    return [...fromHex(header), checksum >> 8, checksum & 255, 0, data.length, 0, 64, ...data];
  };
  const property = fc.asyncProperty(fc.uint8Array({ maxLength: 80, size: "max" }), async (data) => {
    const powerPacked = [...fromHex("50503230 090a0c0d"), ...data, 0, 0, 64, 3];
    for (const file of [powerPacked, xpk("4e554b45", data), xpk("53515348", [0, 64, ...data])]) {
      const bytes = Uint8Array.from(file);
      const unpacked = amigaWrappers.find(({ matches }) => matches(bytes)).unpack(new ByteReader(bytes), limited());
      await unpacked.then(({ length }) => expect(length).toBe(64), onlyOurErrors);
    }
  });
  await fc.assert(property);
});
