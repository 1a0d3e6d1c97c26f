import { execFileSync } from "node:child_process";
import { launch } from "retroshot/vitest";
import { beforeAll, expect, test } from "vitest";

const here = (path: string) => new URL(path, import.meta.url);

beforeAll(() => {
  execFileSync("make", { cwd: here(".") });
});

test("the title picture shows", async () => {
  const game = await launch(here("build/game.prg"));
  game.runUntil({ label: "title" });
  await expect(game.screen()).toMatchScreen("title.png");
});

test("fire starts the first level", async () => {
  const game = await launch(here("build/game.prg"));
  game.runUntil({ label: "title" });
  game.press("fire", { frames: 5 });
  await expect(game.screen()).toMatchScreen("level-1.png");
});

test("the balloon lands on the grass", async () => {
  const game = await launch(here("build/game.prg"));
  game.runUntil({ label: "title" });
  game.press("fire");
  game.press("down+right", { frames: 10 });
  game.press("down", { frames: 100 });
  expect(game.peek("balloon_y")).toBe(197);
  await expect(game.screen()).toMatchScreen("landed.png");
});

test("the art obeys the hardware", async () => {
  await expect(here("art/level.png")).toFitMode("c64-chars-multicolor");
  await expect(here("art/balloon.png")).toFitMode("c64-sprites-multicolor");
});
