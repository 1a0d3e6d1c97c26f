import { PNG } from "pngjs";
import { expect } from "vitest";
import { amigaFixture, runTo, startAmiga } from "./amiga-programs.ts";

const [WIDTH, HEIGHT] = [752, 572];

/** For each row of FS-UAE's screenshot, border included: how many of our pixels differ, and how many of its are white. */
export async function compareWithFsUae(name, frames, { disk = amigaFixture(`programs/${name}.adz`), model } = {}) {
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
