import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readManifest } from "../src/build/manifest/manifest.ts";
import { RetroshotError } from "../src/index.ts";
import { ROOT, scratch } from "../test/support/cli.ts";

const [, SAMPLE] = /```jsonc\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/building-assets.md"), "utf8"));
const TOKENS = SAMPLE.match(/"[^"]*"|\w+|\s+|./g);

test("the manual's manifest is sound, and any change to it is read or refused with its line", () => {
  const path = join(scratch(), "retroshot.json");
  const outcome = (text) => {
    writeFileSync(path, text);
    try {
      return readManifest(path);
    } catch (error) {
      return error;
    }
  };
  expect(outcome(SAMPLE).assets).toHaveLength(5);

  const replacement = fc.oneof(fc.constantFrom(...TOKENS), fc.json({ maxDepth: 2 }), fc.string({ maxLength: 3 }));
  const edits = fc.array(fc.tuple(fc.nat(TOKENS.length - 1), replacement), { minLength: 1, maxLength: 2 });
  const property = fc.property(edits, (changes) => {
    const result = outcome(changes.reduce((tokens, [at, token]) => tokens.with(at, token), TOKENS).join(""));
    if (result instanceof RetroshotError) expect(result.message).toMatch(/retroshot\.json: line \d+/);
    else expect(result.assets).toBeInstanceOf(Array);
  });
  fc.assert(property, { numRuns: 150 });
});
