import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { convert } from "../../src/index.ts";
import { scratch } from "../support/cli.ts";
import { command } from "../support/command.ts";
import { paint, photo, toPng } from "../support/pictures.ts";

function fileOf(name, bytes) {
  const path = join(scratch(), name);
  writeFileSync(path, bytes);
  return path;
}

const poke = (address, value) => [0xa9, value, 0x8d, address & 255, address >> 8];

/** At $C000: shows two sprites one pixel apart, which puts three colours in a line of a cell. */
const TWO_SPRITES = Uint8Array.of(
  ...[0x00, 0xc0],
  ...[0, 1].flatMap((n) => [poke(0x7f8 + n, 16), poke(0xd000 + 2 * n, 100 + n), poke(0xd001 + 2 * n, 150)].flat()),
  ...[poke(0xd027, 1), poke(0xd028, 2), poke(0xd015, 3)].flat(),
  ...[0x4c, 0x2d, 0xc0],
);

test("inspect gives a program's addresses", async () => {
  const { stdout } = await command("inspect", fileOf("a.prg", TWO_SPRITES));
  expect(stdout).toContain("load address $C000, last address $C02F, start address $C000");
});

test("inspect lists a disk's files", async () => {
  const disk = Buffer.alloc(174_848);
  const directory = 358 * 256;
  disk.fill(0xa0, directory + 5, directory + 21).write("GAME", directory + 5);
  disk[directory + 2] = 0x82;
  expect((await command("inspect", fileOf("a.d64", disk))).stdout).toMatch(/files "game"/i);
});

test("inspect takes .bin for no format's extension", async () => {
  const { bytes } = await convert(photo(4, 4), { output: "a.png" });
  expect((await command("inspect", fileOf("a.bin", bytes))).stdout).not.toContain("misleads");
});

test("verify does not fail a program for being more than a viewer", async () => {
  const { status, stdout } = await command("verify", fileOf("a.prg", TWO_SPRITES));
  expect([status, stdout]).toEqual([0, expect.stringContaining("read-only")]);
});

test.each(["verify", "inspect"])("%s needs no palette for a file without colours", async (name) => {
  const { bytes } = await convert(
    paint(3, 3, () => 0x555555),
    { output: "a.bm" },
  );
  expect(await command(name, fileOf("a.bm", bytes))).toMatchObject({ status: 0, stderr: "" });
});

test("check exits with 1 if the art fits no mode", async () => {
  const noise = paint(64, 64, (x, y) => Math.imul(x * 64 + y, 0x9e3779b1) >>> 8);
  expect((await command("check", fileOf("a.png", toPng(noise)))).status).toBe(1);
});

test("convert says so when --scale has nothing to enlarge", async () => {
  const source = fileOf("a.png", toPng(paint(4, 4, () => 0)));
  expect((await command("convert", source, `${source}.iff`, "--scale", 2)).stderr).toContain("--scale enlarges only");
});
