import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { COLODORE, PEPTO } from "../../devices/c64/colors.ts";
import { capture, decode, diff, launch } from "../../src/index.ts";
import { retroshot, scratch } from "../support/cli.ts";
import { colorAt, fromPng } from "../support/pictures.ts";
import { COUNTER, counter, exiting, FIRED, LOOP, prg } from "./programs.ts";

const shoot = (program, options) => capture(program, { name: "test.prg", output: "shot.png", ...options });
const start = (options) => launch(counter, { name: "test.prg", ...options });
const backgroundOf = ({ indices }) => indices.at(-1);
const borderOf = ({ bytes }) => COLODORE.indexOf(colorAt(fromPng(bytes), 0, 0));

describe("stopping", () => {
  test("after a number of frames, each of which counts", async () => {
    const [a, b] = [await shoot(counter, { frames: 4 }), await shoot(counter, { frames: 7 })];
    expect([a.frames, b.frames, backgroundOf(b.screen) - backgroundOf(a.screen)]).toEqual([4, 7, 3]);
  });

  test("at a byte's value, then showing a whole frame", async () => {
    expect(backgroundOf((await shoot(counter, { until: "$fb=5" })).screen)).toBe(5);
    expect(backgroundOf((await shoot(counter, { until: "$fb=5", after: 0 })).screen)).toBeLessThan(5);
  });

  test("fails at the frame limit, and says where the program was", async () => {
    const waiting = shoot(counter, { until: "fired", labels: new Map([["fired", FIRED]]), frames: 6 });
    await expect(waiting).rejects.toThrow(/did not reach fired within 6 frames; it was last at \$081/);
  });

  test("when the screen is still", async () => {
    const printing = prg([0xa9, 0x41, 0x20, 0xd2, 0xff, 0x4c, 0x12, 0x08]);
    const { frames, log } = await shoot(printing, { until: "still:5" });
    expect([frames > 5 && frames < 10, log.toUpperCase()]).toEqual([true, "A"]);
  });

  test("at a write to $D7FF", async () => {
    const { exitStatus, screen } = await shoot(exiting(7), { frames: 500 });
    expect([exitStatus, backgroundOf(screen)]).toEqual([7, 5]);
  });

  test("at a jam, naming its address", async () => {
    await expect(shoot(prg([0xea, 0x02]), { frames: 5 })).rejects.toMatchObject({
      code: "machine",
      message: expect.stringContaining("$080E"),
    });
  });
});

describe("outputs", () => {
  test("border, palette and scale", async () => {
    const picture = fromPng((await shoot(exiting(0), { border: true, palette: "pepto", scale: 2 })).files[0].bytes);
    expect([picture.width, picture.height, colorAt(picture, 384, 400)]).toEqual([768, 544, PEPTO[5]]);
  });

  test("true pixel aspect makes a PAL screen taller", async () => {
    const { width, height } = fromPng((await shoot(exiting(0), { squarePixels: true })).files[0].bytes);
    expect(width / height).toBeCloseTo((320 * 0.936) / 200, 1);
  });

  test("a native still shows the same", async () => {
    const { files, screen } = await shoot(exiting(0), { output: "shot.art", exact: true });
    expect((await diff(files[0].bytes, screen)).same).toBe(true);
  });

  test.each(["gif", "apng"])("a recording as %s keeps its timing", async (extension) => {
    const { files } = await shoot(counter, { output: `clip.${extension}`, frames: 8, skip: 2, every: 2 });
    const { frames } = await decode(files[0].bytes);
    expect(frames.map(({ duration }) => Math.round(duration))).toEqual([40, 40, 40]);
  });

  test("a numbered name records a file a frame", async () => {
    const { files } = await shoot(counter, { output: "f{frame}.png", frames: 3 });
    expect(files.map(({ name }) => name)).toEqual(["f0.png", "f1.png", "f2.png"]);
  });
});

describe("an input script", () => {
  const script = "version 1\nwait 2\nshot before\npress fire 2  # the border turns red\nwait 1\nshot after\n";

  test("presses and takes named shots", async () => {
    const { files } = await shoot(counter, { input: script, border: true, frames: 8 });
    expect(files.map((file) => [file.name, borderOf(file) === 2])).toEqual([
      ["shot.png", true],
      ["shot-before.png", false],
      ["shot-after.png", true],
    ]);
  });

  test("is cut short by the frame count, with a warning", async () => {
    const { files, frames, notices } = await shoot(counter, { input: script, frames: 3 });
    expect([files.length, frames, notices[0].message]).toEqual([2, 3, expect.stringContaining("before 1 shot")]);
  });

  test.each([
    ["wait 1\njump", 'line 2: there is no command "jump"'],
    ["wait soon", "line 1: this is not how to write wait; write wait FRAMES"],
    ["\n\nwait 90000\npress banana", 'line 4: the c64 has no control "banana"'],
    ["until nowhere", 'line 1: there is no label "nowhere"'],
    ["shot ../up", "line 1: this is not how to write shot"],
    ["shot a\nshot A", "line 2: there is already a shot"],
    ["wait 3\nat 1", "line 2: frame 1 has passed"],
    ["version 2", "upgrade retroshot"],
  ])("%j is refused by line", async (input, message) => {
    await expect(shoot(counter, { input, frames: 9 })).rejects.toThrow(message);
  });
});

describe("a running program", () => {
  test.each([
    ["VICE", `al C:${LOOP.toString(16)} .loop\r\nbreak 0810\r\nal 0000FB .count`],
    ["an assembler", "\ufeff; symbols\n\tLOOP\t= $812\t; ?\n.label count=$fb,\n"],
    ["nm", "00000812 T _loop\n000000fb B _count\n         U _printf"],
  ])("stops at labels from %s", async (_, labels) => {
    const program = (await start({ labels })).runUntil({ label: "loop" }).runUntil({ label: "loop" });
    expect([program.machine.programCounter, program.peek("count") <= 1]).toEqual([LOOP, true]);
  });

  test("names the line of a label file that it cannot read", async () => {
    await expect(start({ labels: "a = 1\nwhat is this" })).rejects.toThrow("line 2");
  });

  test("reads and writes memory", async () => {
    const program = (await start()).write(0xc000, [1, 2, 3]);
    expect([...program.read(0xc001, 2)]).toEqual([2, 3]);
    expect(() => program.write(0xffff, [1, 2])).toThrow("$10000 is not an address");
    expect(() => program.write(0xc000, 256)).toThrow("does not fit in a byte");
  });

  test("goes on from a saved state as it did the first time, in a new machine too", async () => {
    const program = (await start()).runUntil({ memory: { address: COUNTER, value: 3 } });
    const state = program.saveState();
    const expected = program.press("fire").screen({ border: true });
    for (const again of [program, await start()])
      expect(again.restoreState(state).press("fire").screen({ border: true })).toEqual(expected);
  });

  test("refuses a state that is cut off or of another model, and stays as it was", async () => {
    const program = (await start()).runFrames(2);
    const state = program.saveState();
    const ntsc = (await start({ model: "NTSC" })).saveState();
    expect(() => program.restoreState(state.subarray(0, state.length - 9))).toThrow("cut off");
    expect(() => program.restoreState(ntsc)).toThrow("c64 ntsc");
    expect(Buffer.from(program.saveState()).equals(state)).toBe(true);
  });
});

test("the command finds labels beside the program, and exits with the program's status", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "game.prg"), counter);
  writeFileSync(join(cwd, "game.lbl"), `al ${FIRED.toString(16)} .fired\n`);
  writeFileSync(join(cwd, "play.txt"), Buffer.from("\ufeffWAIT 2\r\nHold Fire\r\n", "utf16le"));
  writeFileSync(join(cwd, "exit.prg"), exiting(9));
  const run = (line) => retroshot(line.split(" "), { cwd }).status;
  expect([run("capture game.prg a.png --until fired --frames 5"), existsSync(join(cwd, "a.png"))]).toEqual([1, false]);
  expect(run("capture game.prg a.png --until fired --input play.txt --border")).toBe(0);
  expect(borderOf({ bytes: readFileSync(join(cwd, "a.png")) })).toBe(2);
  expect([run("capture exit.prg b.png"), existsSync(join(cwd, "b.png"))]).toEqual([9, true]);
});
