import { describe, expect, it } from "vitest";
import { bytesOf, CODE, handle, peekHex, pokeHex, running } from "./machine-code.ts";

const machine = running("");
const { cpu } = machine;

const FLAGS = { H: 0x20, N: 8, Z: 4, V: 2, C: 1 };
const flagsOf = (ccr) =>
  Object.keys(FLAGS)
    .filter((flag) => ccr & FLAGS[flag])
    .join("");

function step(code, er0, er1, flags = "") {
  machine.boot(bytesOf(code), CODE, CODE);
  cpu.er.set([er0, er1]);
  cpu.ccr = [...flags].reduce((ccr, flag) => ccr | FLAGS[flag], 0x80);
  cpu.step();
}

describe("one instruction", () => {
  // Name, code, ER0, ER1 and flags before; ER0 and flags after.
  it.each([
    ["add.b r1h,r0l", "0818", 0x1234567f, 0x0100, "", 0x12345680, "HNV"],
    ["add.w r1,e0", "0918", 0x0fff1111, 1, "", 0x10001111, "H"],
    ["add.w: no half carry from bit 3 or 7", "0910", 0x00ff, 1, "H", 0x0100, ""],
    ["add.l er1,er0", "0a90", 0xffffffff, 1, "", 0, "HZC"],
    ["sub.w #1,r0", "7930 0001", 0x8000, 0, "", 0x7fff, "HV"],
    ["cmp.l #2,er0", "7a20 0000 0002", 1, 0, "", 1, "HNC"],
    ["addx leaves Z clear", "9800", 0xff, 0, "C", 0, "HC"],
    ["subx keeps Z", "1e98", 5, 4, "ZC", 0, "Z"],
    ["neg.b r0l", "1788", 0x80, 0, "", 0x80, "NVC"],
    ["not.w r0", "1710", 0x1234ffff, 0, "VC", 0x12340000, "ZC"],
    ["inc.w #2,r0 keeps carries", "0bd0", 0x7ffe, 0, "HC", 0x8000, "HNVC"],
    ["dec.l #1,er0", "1b70", 0x80000000, 0, "", 0x7fffffff, "V"],
    ["subs #4,er0 keeps flags", "1b90", 4, 0, "N", 0, "N"],
    ["daa r0l", "0f08", 0x9a, 0, "", 0x00, "HZC"],
    ["das r0l", "1f08", 0x8f, 0, "H", 0x89, "N"],
    ["exts.l er0", "17f0", 0x12348000, 0, "", 0xffff8000, "N"],
    ["extu.w r0", "1750", 0x1234ff80, 0, "NV", 0x12340080, ""],
    ["xor.l er1,er0", "01f0 6510", 0xf0f0f0f0, 0x0ff00ff0, "V", 0xff00ff00, "N"],
    ["mulxu.b r1l,r0", "5090", 0x1111aaff, 0xff, "Z", 0x1111fe01, "Z"],
    ["mulxs.w r1,er0", "01c0 5210", 0xaaaafffe, 3, "", 0xfffffffa, "N"],
    ["divxu.w r1,er0", "5310", 0x80000000, 0xffff, "", 0x80008000, "N"],
    ["divxs.b r1l,r0", "01d0 5190", 0xfff9, 2, "", 0xfffd, "N"],
    ["divxu.b by zero", "5190", 0x1234, 0, "", 0x3412, "Z"],
    ["shal.b #2,r0l, whose sign changes twice", "10c8", 0x40, 0, "", 0, "ZVC"],
    ["shar.w #2,r0", "11d0", 0x8002, 0, "", 0xe000, "NC"],
    ["shlr.l er0", "1130", 0x80000001, 0, "", 0x40000000, "C"],
    ["rotxl.b #2,r0h", "1240", 0x8000, 0, "C", 0x0300, ""],
    ["rotxr.w #2,e0", "1358", 0x00020000, 0, "C", 0x40000000, "C"],
    ["rotl.l #2,er0", "12f0", 0x40000001, 0, "", 5, "C"],
    ["rotr.b r0l", "1388", 0x0101, 0, "", 0x0180, "NC"],
    ["bnot r1l,r0h", "6190", 0, 0x0b, "", 0x0800, ""],
    ["bist #7,r0l", "67f8", 0, 0, "", 0x80, ""],
    ["bixor #0,r0l", "7588", 0, 0, "C", 0, ""],
    ["btst #1,r0l", "7318", 0xfd, 0, "", 0xfd, "Z"],
    ["mov.w @er1,r0 ignores an odd address", "6910", 0, CODE + 1, "V", 0x6910, ""],
    ["mov.b @(-1:32,er1),r0l", "7810 6a28 ffff ffff", 0, CODE + 1, "", 0x78, ""],
    ["mov.l @0xe000:16,er0", "0100 6b00 e000", 0, 0, "", 0x01006b00, ""],
    ["stc ccr,r0l", "0208", 0, 0, "HC", 0xa1, "HC"],
  ])("%s", (_, code, er0, er1, before, result, after) => {
    step(code, er0, er1, before);
    expect([cpu.er[0] >>> 0, flagsOf(cpu.ccr), cpu.pc - CODE]).toEqual([result, after, bytesOf(code).length]);
  });

  it("branches as each condition compares", () => {
    for (const [a, b] of [
      [1, 1],
      [1, 2],
      [2, 1],
      [-1, 1],
      [1, -1],
      [-(2 ** 31), 1],
      [2 ** 31 - 1, -1],
    ]) {
      const [above, below, wrapped] = [a >>> 0 > b >>> 0, a >>> 0 < b >>> 0, (a - b) | 0];
      const even = [true, above, !below, a !== b, wrapped === a - b, wrapped >= 0, a >= b, a > b];
      const taken = Array.from({ length: 16 }, (_, condition) => {
        step(`1f90 4${condition.toString(16)}10`, a, b);
        cpu.step();
        return cpu.pc === CODE + 20;
      });
      expect(taken).toEqual(even.flatMap((met) => [met, !met]));
    }
  });

  it("pushes and pops several registers", () => {
    step("0110 6df0", 0x11111111, 0x22222222);
    expect(peekHex(machine, cpu.er[7], 8)).toBe("2222222211111111");
    pokeHex(machine, cpu.pc, "0110 6d73");
    cpu.step();
    expect([...cpu.er.subarray(2, 4)]).toEqual([0x11111111, 0x22222222]);
  });

  it("copies a block with EEPMOV", () => {
    cpu.er.set([0x1203, CODE, 0x400000], 4);
    step("7b5c 598f", 0, 0);
    expect([peekHex(machine, 0x400000, 4), ...cpu.er.subarray(4, 7)]).toEqual(["7b5c5900", 0x1200, CODE + 3, 0x400003]);
  });

  it.each(["0001", "0160 0000", "6a40 0000", "7c00 7000", "7970 0000"])(
    "reports %s as undefined, every time",
    (code) => {
      const jammed = running(`0000 ${code}`);
      const fault = {
        reason: "fault",
        problem: expect.stringContaining(`$${code.slice(0, 4).toUpperCase()} at $FFE002`),
      };
      expect([jammed.runFrame(), jammed.runFrame()]).toMatchObject([fault, fault]);
    },
  );
});

describe("exceptions", () => {
  it("stack CCR above the return address, and RTE takes both back", () => {
    const trapping = running("0705 5710");
    const handler = handle(trapping, 9, "5670");
    expect(trapping.runFrame({ addresses: [handler] })).toEqual({ reason: "address", address: handler });
    expect([peekHex(trapping, trapping.cpu.er[7], 4), trapping.cpu.ccr]).toEqual(["05ffe004", 0x85]);
    trapping.runFrame();
    expect([trapping.programCounter, trapping.cpu.ccr]).toEqual([CODE + 4, 0x05]);
  });

  it("follow every instruction while tracing", () => {
    // Trace on, two NOPs, trace off.
    const traced = running("0141 0480 0000 0000 0141 067f");
    traced.poke(0xffff39, 0x21);
    handle(traced, 5, "0b00 5670");
    traced.runFrame();
    expect(traced.cpu.er[0]).toBe(3);
  });

  it("say what to do when there is no handler", () => {
    expect(running("5700").runFrame()).toMatchObject({
      problem: expect.stringContaining("exception 8 at $FFE000"),
      remedy: expect.stringContaining("--roms"),
    });
  });
});
