import { execFileSync } from "node:child_process";
import { launch } from "retroshot/vitest";
import { beforeAll, expect, test } from "vitest";

const here = (path: string) => new URL(path, import.meta.url);

beforeAll(() => {
  execFileSync("make", { cwd: here(".") });
});

test("the submarine waits above the reef", async () => {
  const game = await launch(here("build/game.exe"));
  game.runUntil({ label: "main_loop" });
  await expect(game.screen()).toMatchScreen("start.png");
});

test("the joystick steers it down to the sand", async () => {
  const game = await launch(here("build/game.exe"));
  game.runUntil({ label: "main_loop" });
  game.press("down+right", { frames: 35 });
  game.press("down", { frames: 60 });
  expect(game.peek(game.addressOf("position") + 3)).toBe(190);
  await expect(game.screen()).toMatchScreen("dived.png");
});
