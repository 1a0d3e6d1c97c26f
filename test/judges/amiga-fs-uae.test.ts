import { expect, it } from "vitest";
import { startTask } from "../../src/core/task.ts";
import { viewerDisk } from "../../src/formats/programs/amiga/viewer.ts";
import { compareWithFsUae } from "../support/amiga-fs-uae.ts";
import { VIEWERS } from "../support/amiga-screens.ts";

it.each([
  ["copper", 32, "a500"],
  ["mid-line", 18, "a500"],
  ["track-loader", 60, "a500"],
  ["aga", 18, "a1200"],
])("shows the %s test program as FS-UAE does", async (name, frames, model) => {
  const rows = await compareWithFsUae(name, frames, { model });
  expect(rows.find(({ differing }) => differing > 0)).toBeUndefined();
});

it.each(Object.keys(VIEWERS))("shows %s as FS-UAE does", async (name) => {
  const rows = await compareWithFsUae(name, 5, { disk: viewerDisk(VIEWERS[name](), startTask()) });
  expect(rows.find(({ differing }) => differing > 0)).toBeUndefined();
});

it("takes within 4% of FS-UAE's time for processor and blitter work, and finds the same collisions", async () => {
  const rows = await compareWithFsUae("timing", 60);
  expect(rows.filter(({ differing, white }) => differing > 0.04 * white)).toEqual([]);
});
