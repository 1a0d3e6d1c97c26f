import fc from "fast-check";
import { expect, it } from "vitest";
import { ByteReader } from "../src/binary/reader.ts";
import { startTask } from "../src/core/task.ts";
import { viewerDisk } from "../src/formats/programs/amiga/viewer.ts";
import { amigaProgramFormats } from "../src/formats/programs/amiga.ts";
import { renderAmiga } from "../src/modes/amiga/render.ts";
import { colorsOf } from "../src/picture/pixels.ts";
import { patternScreen } from "../test/support/amiga-screens.ts";

const modes = fc.constantFrom(
  ["amiga-ocs", 1],
  ["amiga-ocs", 4],
  ["amiga-ocs", 5],
  ["amiga-ehb", 6],
  ["amiga-sham", 6],
  ["amiga-ham8", 8],
);
const size = (largest) => fc.integer({ min: 1, max: largest });

it("a viewer of any size that a monitor holds shows what the still renderer does", async () => {
  const property = fc.asyncProperty(
    modes,
    size(352),
    size(560),
    fc.boolean(),
    async ([mode, depth], width, height, wide) => {
      const screen = patternScreen(mode, depth, wide && mode !== "amiga-sham" ? 2 * width : width, height);
      const file = new ByteReader(viewerDisk(screen, startTask()));
      const { content } = (await amigaProgramFormats[0].decode(file, {}, startTask())).frames[0];
      const expected = colorsOf(renderAmiga(screen));
      expect([content.width, content.height]).toEqual([screen.width, screen.height]);
      expect(colorsOf(content).findIndex((color, i) => color !== expected[i])).toBe(-1);
    },
  );
  await fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 6) });
});
