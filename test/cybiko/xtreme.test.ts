import { describe, expect, it } from "vitest";
import { Xtreme } from "../../devices/cybiko/xtreme.ts";
import { StateError } from "../../devices/state.ts";
import { sameValues } from "../../src/binary/bytes.ts";
import { bytesOf, CODE, handle, peekHex, pokeHex, runFrames, running } from "./machine-code.ts";

const setLcd = (machine, ...pairs) => pairs.map((pair) => pokeHex(machine, 0x100000, pair));

/** Counts in ER1, while a timer's handler sends R1L to the LCD and to the console. */
function busy() {
  const machine = running("067f 0b01 40fc");
  setLcd(machine, "0059", "0102", "0400");
  pokeHex(machine, 0xffffb0, "21");
  handle(machine, 66, "7fb2 7250 6aa9 0010 0001 3983 7f84 7270 5670");
  return machine;
}

const summary = (machine) => ({
  frame: machine.frame,
  cpu: machine.cpu.saveState(),
  log: machine.log,
  screen: Buffer.from(machine.framebuffer().indices).toString("latin1"),
});

describe("the screen", () => {
  it("is the last finished frame", () => {
    const machine = new Xtreme();
    setLcd(machine, "0059", "0363", "04e4");
    expect(machine.framebuffer().indices[0]).toBe(0);
    const { indices, colors } = runFrames(machine, 1).framebuffer();
    expect([...indices.subarray(0, 4), ...colors]).toEqual([3, 2, 1, 0, 0xffffff, 0xaaaaaa, 0x555555, 0]);
  });

  it("keeps its lightest shade first when the levels are reversed", () => {
    const machine = new Xtreme();
    setLcd(machine, "0059", "0363", "04e4", "0c1f", "0d15", "0e0a", "0f05");
    const { indices, colors } = runFrames(machine, 1).framebuffer();
    expect([...indices.subarray(0, 4), ...colors]).toEqual([0, 1, 2, 3, 0xd5d5d5, 0xaaaaaa, 0x555555, 0]);
  });
});

describe("the keyboard", () => {
  it("answers for the rows whose address lines are low", () => {
    const machine = new Xtreme();
    for (const key of ["up", "p", "fire"]) machine.setControl(key, true);
    machine.setControl("fire", false);
    const rows = [0xeffffe ^ (2 << 6), 0xeffffe ^ (2 << 9), 0xeffffe ^ (2 << 4), 0xe00000];
    expect(rows.map((address) => peekHex(machine, address, 2))).toEqual(["f7ff", "ffef", "ffff", "f7ef"]);
  });

  it("types all of printable ASCII, each character in its own way", () => {
    const machine = new Xtreme();
    const chords = Array.from({ length: 95 }, (_, i) => machine.controlsFor(String.fromCharCode(32 + i)));
    expect(new Set(chords.map(String)).size).toBe(95);
    expect(machine.controls).toEqual(expect.arrayContaining(chords.flat()));
    expect([..."A0?é"].map(machine.controlsFor)).toEqual([
      ["shift", "a"],
      ["fn", "p"],
      ["fn", "exclamation"],
      undefined,
    ]);
  });
});

describe("running", () => {
  it("stops before an address, and goes on from there", () => {
    const machine = busy();
    const counts = [0, 1, 2].map(() => [machine.runFrame({ addresses: [CODE + 2] }).reason, machine.cpu.er[1]]);
    expect(counts).toEqual([
      ["address", 0],
      ["address", 1],
      ["address", 2],
    ]);
  });

  it("stops as soon as a byte has its value", () => {
    const machine = running("0a08 6a88 dc00 40f8");
    expect(machine.runFrame({ bytes: [{ address: 0xffdc00, value: 9 }] })).toEqual({
      reason: "byte",
      address: 0xffdc00,
    });
    expect([machine.cpu.er[0], machine.programCounter]).toEqual([9, CODE + 6]);
  });

  it("comes to the same place with or without stops", () => {
    const stopped = busy();
    while (stopped.frame < 1) stopped.runFrame({ addresses: [0xffe800 + 66 * 32, CODE] });
    expect(summary(stopped)).toEqual(summary(runFrames(busy(), 1)));
  });

  it("rests when the program returns", () => {
    expect(runFrames(running("5470"), 2).frame).toBe(2);
  });

  it.each([
    ["5e00 1234", "$001234, in the boot ROM"],
    ["5a60 0000", "$600000, in the flash"],
    ["5a80 0000", "$800000, where there is no memory"],
  ])("says where a lost program went", (code, place) => {
    expect(running(code).runFrame()).toMatchObject({ reason: "fault", problem: expect.stringContaining(place) });
  });

  it("takes its vectors and routines from a given ROM", () => {
    const rom = new Uint8Array(0x8000);
    rom.set(bytesOf("0000 1000"), 8 * 4);
    rom.set(bytesOf("f82a 5670"), 0x1000);
    expect(runFrames(running("5700", { rom }), 1).cpu.er[0]).toBe(42);
  });
});

describe("a saved state", () => {
  it("resumes on another machine, even from inside a frame", () => {
    const first = runFrames(busy(), 1);
    first.setControl("q", true);
    first.runFrame({ addresses: [0xffe800 + 66 * 32 + 12] });
    const second = new Xtreme();
    second.loadState(first.saveState());
    expect(summary(runFrames(second, 2))).toEqual(summary(runFrames(first, 2)));
    expect(peekHex(second, 0xe00000, 2)).toBe("fffd");
  });

  it("rewinds, and is not changed by running on", () => {
    const machine = runFrames(busy(), 1);
    const state = machine.saveState();
    const later = summary(runFrames(machine, 1));
    machine.poke(0x400000, 1);
    machine.loadState(state);
    expect([summary(runFrames(machine, 1)), machine.peek(0x400000)]).toEqual([later, 0]);
  });

  it("of the wrong shape changes nothing", () => {
    const machine = runFrames(busy(), 1);
    const before = machine.board.fastRam.slice();
    expect(() => machine.loadState({ ...new Xtreme().saveState(), shown: {} })).toThrow(StateError);
    expect([machine.frame, sameValues(machine.board.fastRam, before)]).toEqual([1, true]);
  });
});
