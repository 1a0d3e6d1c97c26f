import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FORMATS_PAGE, formatsPage } from "../../scripts/write-formats-page.ts";

test("docs/formats.md is what `npm run generate` writes", () => {
  expect(readFileSync(FORMATS_PAGE, "utf8")).toBe(formatsPage());
});
