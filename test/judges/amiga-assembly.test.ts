import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { assemble, EMBEDDED, repositoryPath } from "../../scripts/amiga/assemble.ts";
import { testDisk } from "../../scripts/amiga/test-disks.ts";
import { amigaFixture } from "../support/amiga-programs.ts";

describe("68000 code comes from its source", () => {
  it.each(EMBEDDED)("in $module", async ({ source, module, name, origin }) => {
    const embedded = await import(repositoryPath(module));
    const { code, symbols } = assemble(repositoryPath(source), origin);
    expect([embedded[`${name}_CODE`], embedded[`${name}_SYMBOLS`]]).toEqual([code, symbols]);
  });

  const programs = readdirSync(repositoryPath("fixtures/amiga/programs")).filter((file) => file.endsWith(".s"));
  it.each(programs.map((file) => file.slice(0, -2)))("in %s.adz", (name) => {
    expect(Buffer.from(testDisk(name)).equals(amigaFixture(`programs/${name}.adz`))).toBe(true);
  });

  it("in busy.exe", () => {
    expect(assemble(repositoryPath("fixtures/amiga/busy.s")).code).toEqual(amigaFixture("busy.exe"));
  });
});
