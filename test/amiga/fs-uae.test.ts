import { expect, it } from "vitest";
import { compareWithFsUae } from "../support/amiga-fs-uae.ts";

// The slower comparisons are in test/judges.
it.each([
  ["hires", 18],
  ["scrolling", 18],
  ["dual-playfield", 18],
  ["sprites", 18],
  ["blitter", 24],
])("shows the %s test program as FS-UAE does", async (name, frames) => {
  const rows = await compareWithFsUae(name, frames);
  expect(rows.find(({ differing }) => differing > 0)).toBeUndefined();
});
