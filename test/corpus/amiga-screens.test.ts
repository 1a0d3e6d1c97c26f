import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { amigaPrograms } from "../../src/capture/amiga/index.ts";
import { startTask } from "../../src/core/task.ts";
import { colorsOf } from "../../src/picture/pixels.ts";
import { corpusFile, expectedPicture } from "../support/corpus.ts";

describe.each(["planes5", "ham6", "sprite-copper"])("%s", (name) => {
  it.each([
    ["adf.gz", "adf", {}, 10],
    ["uss", "uss", {}, 1],
    ["uss", "uss", { resume: true }, 10],
  ])("as .%s (%s, %o) shows what FS-UAE shows", async (extension, id, options, frames) => {
    const program = amigaPrograms.find((format) => format.id === id);
    const file = corpusFile("screens", `${name}.${extension}`);
    const machine = await program.load(id === "adf" ? gunzipSync(file) : file, { options, task: startTask() });
    while (machine.frame < frames) expect(machine.runFrame()).toEqual({ reason: "frame" });
    const { width, height, colors } = machine.framebuffer();
    const expected = colorsOf(expectedPicture("screens", `${name}.expected.png`));
    expect([width, height]).toEqual([320, 256]);
    expect(colors.filter((color, i) => color !== expected[i]).length).toBe(0);
  });
});
