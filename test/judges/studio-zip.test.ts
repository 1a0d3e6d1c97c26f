import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { zip } from "../../src/studio/model/zip.ts";
import { scratch } from "../support/cli.ts";

test("unzip unpacks the studio's bundle of several files", () => {
  const folder = scratch();
  const files = [
    { name: "title.c", bytes: Uint8Array.from({ length: 70_000 }, (_, i) => i * i) },
    { name: "empty title.h", bytes: new Uint8Array() },
  ];
  writeFileSync(join(folder, "title.zip"), zip(files));
  execFileSync("unzip", ["-q", "title.zip"], { cwd: folder });
  for (const { name, bytes } of files) expect(readFileSync(join(folder, name)).equals(bytes)).toBe(true);
});
