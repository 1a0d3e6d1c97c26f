// Stores what a user of this release might keep, for later releases to open: npx tsx scripts/store-fixtures.ts FOLDER
// It needs `npm run build` and the examples' tools. Never run it on the folder of a version that has been released.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { capture } from "../src/index.ts";
import { assertScreen, launch, writeFiles } from "../src/node.ts";

const GAMES = [
  { device: "c64", program: "game.prg", label: "title" },
  { device: "amiga", program: "game.exe", label: "main_loop" },
  { device: "cybiko", program: "game.boot", label: "prowl" },
];

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("name the folder, such as fixtures/stored/1");

for (const { device, program, label } of GAMES) {
  execFileSync("make", { cwd: `examples/${device}` });
  const path = `examples/${device}/build/${program}`;
  const game = await launch(path);
  // Saved in the middle of a move, with a control held.
  game.runUntil({ label }).press("fire").hold("right").runFrames(20);
  writeFiles([
    { name: join(folder, `${device}${extname(program)}`), bytes: readFileSync(path) },
    { name: join(folder, `${device}.state.gz`), bytes: gzipSync(game.saveState(), { level: 9 }) },
  ]);
  game.runFrames(10).release().runFrames(10);
  await assertScreen(game.screen(), join(folder, `${device}.png`), { update: "all" });

  const script = join(folder, `${device}-input.txt`);
  if (!existsSync(script)) continue;
  const { screen } = await capture(readFileSync(path), { name: path, output: "shot.png", input: readFileSync(script) });
  await assertScreen(screen, join(folder, `${device}-input.png`), { update: "all" });
}
