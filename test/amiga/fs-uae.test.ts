import { PNG } from "pngjs";
import { describe, expect, it } from "vitest";
import { startTask } from "../../src/core/task.ts";
import { viewerDisk } from "../../src/formats/programs/amiga/viewer.ts";
import { amigaFixture, runTo, startAmiga } from "../support/amiga-programs.ts";
import { VIEWERS } from "../support/amiga-screens.ts";

const [WIDTH, HEIGHT] = [752, 572];

/** For each row of FS-UAE's screenshot, border included: how many pixels differ, and how many are white. */
async function compare(name, disk, frames, model) {
  const machine = await startAmiga(disk, { model });
  expect(runTo(machine, frames)).toBeUndefined();
  const { width, height, colors } = machine.framebuffer(true);
  const { data } = PNG.sync.read(Buffer.from(amigaFixture(`fs-uae/${name}.png`)));
  return Array.from({ length: HEIGHT }, (_, y) => {
    const row = { y, differing: 0, white: 0 };
    const start = Math.floor((y * height) / HEIGHT) * width;
    for (let x = 0, at = 4 * y * WIDTH; x < WIDTH; x++, at += 4) {
      const expected = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
      if (expected !== colors[start + (width === WIDTH ? x : x >> 1)]) row.differing++;
      if (expected === 0xffffff) row.white++;
    }
    return row;
  });
}

describe("the same pixels as FS-UAE", () => {
  it.each([
    ["copper", 32, "a500"],
    ["mid-line", 18, "a500"],
    ["hires", 18, "a500"],
    ["scrolling", 18, "a500"],
    ["dual-playfield", 18, "a500"],
    ["sprites", 18, "a500"],
    ["blitter", 24, "a500"],
    ["track-loader", 60, "a500"],
    ["aga", 18, "a1200"],
  ])("for %s", async (name, frames, model) => {
    const rows = await compare(name, amigaFixture(`programs/${name}.adz`), frames, model);
    expect(rows.find(({ differing }) => differing > 0)).toBeUndefined();
  });

  it.each(Object.keys(VIEWERS))("for %s", async (name) => {
    const rows = await compare(name, viewerDisk(VIEWERS[name](), startTask()), 5);
    expect(rows.find(({ differing }) => differing > 0)).toBeUndefined();
  });
});

it("takes within 4% of FS-UAE's time for processor and blitter work, and finds the same collisions", async () => {
  const rows = await compare("timing", amigaFixture("programs/timing.adz"), 60);
  expect(rows.filter(({ differing, white }) => differing > 0.04 * white)).toEqual([]);
});
