import { execFileSync } from "node:child_process";
import { launch } from "retroshot/vitest";
import { beforeAll, expect, test } from "vitest";

const here = (path: string) => new URL(path, import.meta.url);

beforeAll(() => {
  execFileSync("make", { cwd: here(".") });
});

test("the cat stands on the wall", async () => {
  const game = await launch(here("build/game.boot"));
  game.runUntil({ label: "prowl" });
  await expect(game.screen()).toMatchScreen("start.png");
});

test("it turns, and stops at the edge", async () => {
  const game = await launch(here("build/game.boot"), { palette: "lcd" });
  game.runUntil({ label: "prowl" });
  game.press("left", { frames: 60 });
  expect(game.peek("cat_column")).toBe(0);
  await expect(game.screen()).toMatchScreen("at-the-edge.png");
});
