import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { runScript } from "../../src/node.ts";
import { retroshot, scratch } from "../support/cli.ts";
import { colorAt, fromPng, paint, toPng } from "../support/pictures.ts";

const picture = (width, height, ...indices) => ({
  kind: "indexed",
  width,
  height,
  indices: Uint8Array.from({ length: width * height }, (_, i) => indices[i] ?? 0),
  palette: Uint32Array.of(0x000000, 0xff0000, 0x00ff00, 0xffffff),
});

/** Runs `scripts/main.lua`, beside some other files. */
async function run(code, { input = picture(3, 1, 1, 2, 3), files = {}, widen, ...options } = {}) {
  const root = scratch();
  mkdirSync(join(root, "scripts/lib"), { recursive: true });
  for (const [name, text] of Object.entries({ ...files, "scripts/main.lua": code }))
    writeFileSync(join(root, name), text);
  const result = await runScript(join(root, "scripts/main.lua"), input, { ...options, folder: widen && root });
  const [{ content }] = result.document.frames;
  const rows = content.indices.join("").match(new RegExp(`.{${content.width}}`, "g"));
  return { ...result, root, content, rows, said: result.notices.map(({ message }) => message) };
}

describe("painting", () => {
  test("the backup is the picture as it was, until it is finalised", async () => {
    const flip = "for x = 0, 2 do putpicturepixel(x, 0, getbackuppixel(2 - x, 0)) end ";
    expect((await run(flip + flip)).rows).toEqual(["321"]);
    expect((await run(`${flip} finalizepicture() ${flip}`)).rows).toEqual(["123"]);
  });

  test("shapes are drawn, and clipped at the edges", async () => {
    const code =
      "setpicturesize(7, 5) clearpicture(0) drawcircle(2, 2, 2, 1) drawdisk(2, 2, 0, 2) drawline(6, -9, 6, 1, 3) drawfilledrect(99, 99, 5, 4, 2)";
    expect((await run(code)).rows).toEqual(["0111003", "1000103", "1020100", "1000100", "0111022"]);
  });

  test("colours are clamped, indices roll over, and matching finds the nearest", async () => {
    const { content, said } = await run(
      "setcolor(260, 300, -5, 128.9) print(matchcolor(250, 0, 120), matchcolor2(0, 200, 0), getbackupcolor(4))",
    );
    expect([content.palette[4], said]).toEqual([0xff0080, ["4 2 0 0 0"]]);
  });

  test("the brush is the result when only it was drawn on", async () => {
    expect((await run("setbrushsize(2, 1) putbrushpixel(1, 0, getbrushbackuppixel(2, 0))")).rows).toEqual(["03"]);
  });

  test("frames are layers, and the spare page can be given", async () => {
    const input = { frames: [1, 2].map((index) => ({ content: picture(1, 1, index), duration: 50 })) };
    const code =
      "selectlayer(getlayercount() - 1) putpicturepixel(0, 0, getsparepicturepixel(0, 0)) assert(not pcall(selectlayer, 2))";
    const { document } = await run(code, { input, spare: picture(1, 1, 3) });
    expect(document.frames.map(({ content, duration }) => [content.indices[0], duration])).toEqual([
      [1, 50],
      [3, 50],
    ]);
  });
});

describe("dialogs", () => {
  const ask = 'print(inputbox("T", "Size:", 4, 1, 9, 0, "Mix", 0.5, 0, 1, 2, "A", 1, 0, 1, -1, "B", 0, 0, 1, -1))';

  test("take their defaults or the answers", async () => {
    expect((await run(ask)).said).toEqual(["true 4 0.5 1 0"]);
    expect((await run(ask, { answers: { size: "7", B: "yes" } })).said).toEqual(["true 7 0.5 0 1"]);
    const menu =
      'function menu() selectbox("Do", "One", function() print(1) end, "Two", function() print(2) menu() end) end menu()';
    expect((await run(menu, { answers: { Do: "two" } })).said).toEqual(["2"]);
  });

  test("refuse an answer that is out of range or was never asked for", async () => {
    await expect(run(ask, { answers: { Size: 10 } })).rejects.toThrow("from 1 to 9");
    await expect(run(ask, { answers: { Sise: 2 } })).rejects.toThrow('it asked for "Size:", "Mix"');
  });
});

describe("the sandbox", () => {
  test.each([
    ["\nputpicturepixel(1)", "line 2: bad argument #2 to 'putpicturepixel'"],
    ["x = = 1", "line 1: unexpected symbol"],
    ["windowopen(9, 9, 'x')", "line 1: windowopen: this needs a person"],
    ["repeat until waitinput(1) == 1", "waitinput: this needs a person"],
    ["os.execute('true')", "os.execute is not available"],
    ["io.popen('true')", "io.popen is not available"],
    ["debug.getregistry()", "debug.getregistry is not available"],
    ["require('os')", "cannot open os.lua"],
    ["assert(load(string.dump(function() end)))", "binary chunk"],
    ["assert(os.getenv('PATH'), 'no environment')", "no environment"],
    ["run('../secret.lua')", "outside the script's folder"],
    ["assert(io.open('lib/../../secret.lua'))", "outside the script's folder"],
    ["local function f() return 1 + f() end f()", "stack overflow"],
  ])("stops %j", async (code, message) => {
    await expect(run(code, { files: { "secret.lua": "return 1" } })).rejects.toMatchObject({
      name: "RetroshotError",
      message: expect.stringContaining(message),
    });
  });

  test.each([
    "while true do pcall(function() while true do end end) end",
    "string.find(('a'):rep(9999), '.-.-.-.-.-b')",
    "setmetatable({}, { __gc = function() while true do end end }) collectgarbage()",
  ])("runs out of time in %j", async (code) => {
    await expect(run(code, { maxSeconds: 0.1 })).rejects.toThrow("--max-seconds");
  });

  test("has a memory limit", async () => {
    await expect(run("local t = {} for i = 1, 1e9 do t[i] = i end", { maxMemory: 4 })).rejects.toThrow(
      "more than 4 MB",
    );
  });

  test("run() goes by the running file's folder, within the one that is allowed", async () => {
    const files = {
      "scripts/lib/a.lua": "\ufeffrun('b.lua')",
      "scripts/lib/b.lua": "print(io.open('../../n.txt'):read('n', 'l'))",
      "n.txt": "12 apples",
    };
    expect((await run("run('lib/a.lua')", { files, widen: true })).said).toEqual(["12 apples"]);
  });

  test("written files stay in memory", async () => {
    const { files, root, said } = await run(
      "local f = io.open('out.bin', 'wb') f:write('a', 1, '\\255') f:close() print(#io.open('out.bin'):read('a'))",
    );
    expect([files, said]).toEqual([[{ name: "out.bin", bytes: Uint8Array.of(97, 49, 255) }], ["3"]]);
    expect(existsSync(join(root, "scripts/out.bin"))).toBe(false);
  });

  test("randomness follows the seed alone", async () => {
    const code =
      "math.randomseed(os.time()) local t = {} for i = 1, 20 do t['k' .. i] = i end print(math.random(1e9), next(t))";
    const [first, again, other] = [await run(code), await run(code), await run(code, { seed: 1 })];
    expect(again.said).toEqual(first.said);
    expect(other.said).not.toEqual(first.said);
  });
});

test("the command answers dialogs with --set", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "in.png"), toPng(paint(1, 1, () => 0)));
  writeFileSync(
    join(cwd, "tint.lua"),
    'local ok, red = inputbox("Tint", "Red-level", 0, 0, 255, 0) setcolor(0, red, 0, 0)',
  );
  expect(retroshot(["script", "tint.lua", "in.png", "out.png", "--set", "Red-level=128"], { cwd })).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(colorAt(fromPng(readFileSync(join(cwd, "out.png"))), 0, 0)).toBe(0x800000);
});
