import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Xtreme } from "../../devices/cybiko/xtreme.ts";
import { buildImage, buildProgram, inScratchFolder } from "../../scripts/cybiko/toolchain.ts";
import { cybikoBootImage } from "../../src/capture/cybiko/index.ts";
import { startTask } from "../../src/core/task.ts";
import { VIEWER } from "../../src/formats/programs/cybiko/viewer.ts";
import { CODE, pokeHex, runFrames } from "../cybiko/machine-code.ts";

const text = (path) => readFileSync(path, "utf8");

it("embeds the viewer that its source assembles to", () => {
  expect(VIEWER).toEqual([...buildImage({ "viewer.s": text("src/formats/programs/cybiko/viewer.s") })]);
});

it("keeps the chips.boot that its source compiles to", () => {
  expect(new Uint8Array(readFileSync("fixtures/cybiko/chips.boot"))).toEqual(buildProgram("chips.c"));
});

describe("C routines", () => {
  const onHost = inScratchFolder((folder) => {
    execFileSync("gcc", ["-O2", "fixtures/cybiko/routines.c", "-o", join(folder, "routines")]);
    return execFileSync(join(folder, "routines"), { encoding: "utf8" });
  });

  it.each(["-O0", "-O2", "-Os -fomit-frame-pointer"])("give the host's results when built with %s", async (flags) => {
    const machine = await cybikoBootImage.load(buildProgram("routines.c", flags.split(" ")), {
      options: {},
      task: startTask(),
    });
    expect(onHost).toContain("primes 00043a3a");
    expect(runFrames(machine, 60).log).toBe(onHost);
  });
});

const sized = (names, forms) =>
  names.split(" ").flatMap((name) => forms.map(([operands, states]) => [name + operands, states]));
const BIT_TARGETS = (extra) => [
  [" #3,r0l", 1],
  [" #3,@er1", 2 + extra],
  [" #3,@0xffff10:8", 2 + 2 * extra],
  [" #3,@0xffdc00:16", 3 + extra],
  [" #3,@0xffdc00:32", 4 + extra],
];

function memoryForms(load, store, register, base) {
  const modes = [
    ["@er1", 0],
    ["@(2:16,er1)", 1],
    ["@(2:32,er1)", 3],
    ["@0xffdc00:16", 1],
    ["@0xffdc00:32", 2],
  ];
  return [
    ...modes.flatMap(([mode, more]) => [
      [`${load} ${mode},${register}`, base + more],
      [`${store} ${register},${mode}`, base + more],
    ]),
    [`${load} @er1+,${register}`, base + 1],
    [`${store} ${register},@-er1`, base + 1],
  ];
}

/** The manual's states, with code and data in on-chip RAM. A register takes 2 to reach, and a vector's word 3. */
const STATES = [
  ...sized("mov add cmp and or xor", [
    [".b #1,r0l", 1],
    [".b r1h,r0l", 1],
    [".w #9,r0", 2],
    [".w r1,e0", 1],
    [".l #9,er0", 3],
  ]),
  ...sized("sub", [
    [".b r1h,r0l", 1],
    [".w #9,r0", 2],
    [".w r1,e0", 1],
    [".l #9,er0", 3],
  ]),
  ...sized("mov add sub cmp", [[".l er1,er0", 1]]),
  ...sized("and or xor", [[".l er1,er0", 2]]),
  ...sized("addx subx", [
    [" #1,r0l", 1],
    [" r1l,r0l", 1],
  ]),
  ...sized("adds subs", [
    [" #1,er0", 1],
    [" #2,er0", 1],
    [" #4,er0", 1],
  ]),
  ...sized("inc dec", [
    [".b r0l", 1],
    [".w #1,r0", 1],
    [".w #2,r0", 1],
    [".l #1,er0", 1],
    [".l #2,er0", 1],
  ]),
  ...sized("daa das", [[" r0l", 1]]),
  ...sized("extu exts", [
    [".w r0", 1],
    [".l er0", 1],
  ]),
  ...sized("not neg shll shlr shal shar rotl rotr rotxl rotxr", [
    [".b r0l", 1],
    [".w r0", 1],
    [".l er0", 1],
  ]),
  ...sized("shll shlr shal shar rotl rotr rotxl rotxr", [
    [".b #2,r0l", 1],
    [".w #2,r0", 1],
    [".l #2,er0", 1],
  ]),
  ...sized("mulxu divxu", [
    [".b r1h,r0", 12],
    [".w r1,er0", 20],
  ]),
  ...sized("mulxs divxs", [
    [".b r1h,r0", 13],
    [".w r1,er0", 21],
  ]),
  ...sized("btst band biand bor bior bxor bixor bld bild", BIT_TARGETS(1)),
  ...sized("bset bclr bnot bst bist", BIT_TARGETS(2)),
  ...sized("bset bclr bnot", [
    [" r0l,r0h", 1],
    [" r0l,@er1", 4],
  ]),
  ...memoryForms("mov.b", "mov.b", "r0l", 2),
  ...memoryForms("mov.w", "mov.w", "r0", 2),
  ...memoryForms("mov.l", "mov.l", "er0", 4),
  ...memoryForms("ldc", "stc", "ccr", 3),
  ...memoryForms("ldc", "stc", "exr", 3),
  ...sized("ldc andc orc xorc", [
    [" #1,ccr", 1],
    [" #1,exr", 2],
  ]),
  ...Object.entries({
    "mov.b @0xffff10:8,r0l": 3,
    "mov.b r0l,@0xffff10:8": 3,
    "ldc r0l,exr": 1,
    "stc ccr,r0l": 1,
    "stm.l er2-er3,@-sp": 7,
    "stm.l er0-er3,@-sp": 11,
    "ldm.l @sp+,er4-er6": 9,
    "tas @er1": 4,
    "eepmov.b": 10,
    "eepmov.w": 10,
    "beq 1f:8": 2,
    "bra 1f:16": 3,
    "bsr 1f:8": 4,
    "bsr 1f:16": 5,
    "jmp @er1": 2,
    "jmp @0xffdc00:24": 3,
    "jmp @@32": 9,
    "jsr @er1": 4,
    "jsr @0xffdc00:24": 5,
    "jsr @@32": 10,
    "trapa #0": 12,
    rts: 5,
    rte: 5,
    sleep: 2,
    nop: 1,
  }),
];

it("takes the manual's states, and the assembler's length, for every instruction", () => {
  // Each gets sixteen bytes, of which the last says how long it is.
  const lines = STATES.map(([line], i) => `0: ${line}\n1: .org ${i * 16 + 14}\n.word 1b - 0b`);
  const image = buildImage({ "all.s": `.h8300s\n.global _start\n_start:\n${lines.join("\n")}\n` });
  const machine = new Xtreme();
  const { cpu } = machine;
  pokeHex(machine, 32, "00ffdc00");
  const measured = STATES.map(([line], i) => {
    machine.boot(image.subarray(i * 16, i * 16 + 14), CODE, CODE);
    cpu.er.set([0, 0xffdc10, 0, 0, 3, 0xffdc20, 0xffdc30, 0xffdd00]);
    cpu.clock = 0;
    cpu.step();
    if (!/^(j|rt|trapa)/.test(line)) expect(cpu.pc - CODE, line).toBe(image[i * 16 + 15]);
    return [line, cpu.clock];
  });
  expect(measured).toEqual(STATES);
});
