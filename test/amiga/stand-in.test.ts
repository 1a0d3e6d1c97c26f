import { describe, expect, it } from "vitest";
import {
  bootDisk,
  executable,
  folderOf,
  LOOP,
  longs,
  peekLong,
  peekText,
  pokeBytes,
  runTo,
  startAmiga,
} from "../support/amiga-programs.ts";

const SCRATCH = 0x70000;
const BUFFER = 0x78000;
const [CHIP, FAST, CLEAR, LARGEST] = [2, 4, 0x10000, 0x20000];

/** Calls library functions as a program would, by their offsets in Commodore's include files. */
async function system(settings, program = executable(LOOP)) {
  const machine = await startAmiga(program, settings);
  const home = machine.programCounter;
  let free = SCRATCH;
  const place = (bytes) => {
    free += 2 * Math.ceil(bytes.length / 2);
    return pokeBytes(machine, free - 2 * Math.ceil(bytes.length / 2), bytes);
  };
  const library =
    (base) =>
    (offset, registers = {}) => {
      for (const [name, value] of Object.entries({ ...registers, a6: base })) {
        const number = typeof value === "string" ? place(Buffer.from(`${value}\0`)) : value;
        machine.cpu.registers[Number(name[1]) + (name[0] === "a" ? 8 : 0)] = number;
      }
      machine.cpu.push(4, home);
      machine.cpu.startAt(base + offset);
      let stop = machine.runFrame({ addresses: [home] });
      while (stop.reason === "frame" && machine.frame < 20) stop = machine.runFrame({ addresses: [home] });
      return stop.reason === "address" ? machine.cpu.registers[0] : stop;
    };
  const exec = library(peekLong(machine, 4));
  return { machine, exec, place, open: (name, offset = -552) => library(exec(offset, { a1: name, d0: 0 })) };
}

/** ADDQ.L #1,(A1); MOVEQ #0,D0; RTS */
const COUNT = longs(0x52917000, 0x4e750000);
const interrupt = (place, data) => place([...new Uint8Array(14), ...longs(data, place(COUNT))]);

describe("exec", () => {
  it("hands out and takes back each kind of memory", async () => {
    const { machine, exec } = await system();
    const before = exec(-216, { d1: CHIP });
    const chip = exec(-198, { d0: 1001, d1: CHIP });
    expect([chip % 8, exec(-534, { a1: chip }) & CHIP, exec(-216, { d1: CHIP })]).toEqual([0, CHIP, before - 1008]);
    machine.poke(chip, 7);
    exec(-210, { a1: chip, d0: 1001 });
    expect([exec(-198, { d0: 8, d1: CHIP | CLEAR }), machine.peek(chip)]).toEqual([chip, 0]);
    expect(exec(-198, { d0: 8, d1: 0 })).toBeGreaterThan(0xc00000);
    expect(exec(-198, { d0: exec(-216, { d1: CHIP | LARGEST }) + 1, d1: CHIP })).toBe(0);
    expect([exec(-204, { a1: 0x40000, d0: 16 }), exec(-204, { a1: 0x40008, d0: 16 })]).toEqual([0x40000, 0]);
  });

  it("has only chip RAM to give on an A1200", async () => {
    const { exec } = await system({ model: "a1200" });
    expect(exec(-198, { d0: 8, d1: FAST })).toBe(0);
    expect(exec(-198, { d0: 1_900_000, d1: 0 })).toBeGreaterThan(0);
  });

  it("keeps a program's own pool, and joins what is freed", async () => {
    const { machine, exec, place } = await system();
    pokeBytes(machine, BUFFER, longs(0, 64));
    const a0 = place([...new Uint8Array(16), ...longs(BUFFER, BUFFER, BUFFER + 64, 64)]);
    const blocks = [20, 8, 32, 8].map((d0) => exec(-186, { a0, d0 }));
    expect(blocks).toEqual([BUFFER, BUFFER + 24, BUFFER + 32, 0]);
    for (const [i, d0] of [
      [2, 32],
      [0, 20],
      [1, 8],
    ])
      exec(-192, { a0, a1: blocks[i], d0 });
    expect(exec(-186, { a0, d0: 64 })).toBe(BUFFER);
  });

  it("calls a vertical blank server each frame, but not while disabled", async () => {
    const { machine, exec, place, open } = await system();
    const graphics = open("graphics.library");
    exec(-168, { d0: 5, a1: interrupt(place, BUFFER) });
    for (let i = 0; i < 3; i++) graphics(-270);
    exec(-120);
    graphics(-270);
    expect([peekLong(machine, BUFFER), machine.frame]).toEqual([3, 4]);
  });

  it("runs a CIA timer's interrupt through its resource", async () => {
    const { machine, place, open } = await system();
    const cia = open("ciab.resource", -498);
    const a1 = interrupt(place, BUFFER);
    expect([cia(-6, { d0: 0, a1 }), cia(-6, { d0: 0, a1 })]).toEqual([0, a1]);
    for (const [register, value] of [
      [4, 0xe7],
      [5, 0x03],
      [14, 0x11],
    ])
      machine.poke(0xbfd000 + 256 * register, value);
    machine.runFrame();
    expect(peekLong(machine, BUFFER)).toBe(14);
  });

  it("runs a routine in supervisor mode", async () => {
    const { machine, exec, place } = await system();
    // MOVE SR,D0; RTE
    expect(exec(-30, { a5: place(longs(0x40c04e73)) }) & 0x2000).toBe(0x2000);
    expect(machine.cpu.supervisor).toBe(false);
  });

  it("formats text for the program's own routine", async () => {
    const { machine, exec, place } = await system();
    const a1 = place([0xff, 0xfe, ...longs(0xbeef, place(Buffer.from("hello\0")))]);
    // MOVE.B D0,(A3)+; RTS
    exec(-522, { a0: "%d %06lx %-5.3s|%%", a1, a2: place(longs(0x16c04e75)), a3: BUFFER });
    expect(peekText(machine, BUFFER, 18)).toBe("-2 00BEEF hel  |%\0");
  });

  it("reads the disk through trackdisk, and refuses to write it or read past its end", async () => {
    const disk = bootDisk(LOOP);
    disk.set(Buffer.from("sector"), 5120);
    const { machine, exec } = await system({}, disk);
    const a1 = machine.cpu.registers[9];
    const send = (command, offset) => {
      pokeBytes(machine, a1 + 28, longs(command << 16, 0, 512, BUFFER, offset));
      return exec(-456, { a1 });
    };
    expect([send(2, 5120), send(3, 0), send(2, disk.length)]).toEqual([0, 28, -4]);
    expect(peekText(machine, BUFFER, 6)).toBe("sector");
  });
});

describe("dos", () => {
  const files = folderOf({ "data/Level.bin": "0123456789" });

  it("opens, seeks, reads and examines the files beside the program", async () => {
    const { machine, open } = await system({ files });
    const dos = open("dos.library");
    const d1 = dos(-30, { d1: "PROGDIR:DATA/level.bin", d2: 1005 });
    expect([
      dos(-66, { d1, d2: -4, d3: 1 }),
      dos(-42, { d1, d2: BUFFER, d3: 99 }),
      dos(-66, { d1, d2: 1, d3: 0 }),
    ]).toEqual([0, 4, -1]);
    expect(peekText(machine, BUFFER, 4)).toBe("6789");
    dos(-126, { d1: dos(-84, { d1: "data" }) });
    dos(-102, { d1: dos(-84, { d1: "level.bin" }), d2: BUFFER });
    expect(peekLong(machine, BUFFER + 124)).toBe(10);
  });

  it.each([
    ["missing", 1005, 205],
    ["/data/level.bin", 1005, 205],
    ["../data/level.bin", 1005, 205],
    ["data", 1005, 212],
    ["new", 1006, 214],
  ])("does not open %s in mode %i", async (d1, d2, error) => {
    const dos = (await system({ files })).open("dos.library");
    expect([dos(-30, { d1, d2 }), dos(-132)]).toEqual([0, error]);
  });

  it("passes the command line, logs the console, waits and exits", async () => {
    const { machine, open } = await system({ options: { arguments: "level 2" } });
    const [d3, d2] = [machine.cpu.registers[0], machine.cpu.registers[8]];
    const dos = open("dos.library");
    dos(-48, { d1: dos(-60), d2, d3 });
    dos(-198, { d1: 2 });
    expect([machine.log, machine.frame]).toEqual(["level 2\n", 2]);
    expect(dos(-144, { d1: 20 })).toEqual({ reason: "exit", status: 20 });
  });
});

it("divides for utility.library", async () => {
  const { machine, open } = await system();
  expect([open("utility.library")(-150, { d0: -1_000_003, d1: 10 }), machine.cpu.registers[1]]).toEqual([-100_000, -3]);
});

describe("what it lacks", () => {
  it.each([
    ["intuition.library", -198, "intuition.library OpenScreen (-198)"],
    ["graphics.library", -60, "graphics.library Text (-60)"],
    ["dos.library", -798, "dos.library ReadArgs (-798)"],
    ["libs:asl.library", -60, "asl.library (-60)"],
  ])("stops on %s at %i, for good", async (name, offset, called) => {
    const { machine, open } = await system();
    const stop = open(name)(offset);
    expect(stop).toMatchObject({ reason: "fault", problem: expect.stringContaining(called) });
    expect(machine.runFrame()).toEqual(stop);
  });

  it.each([
    [[0x49c0], /illegal instruction \$49C0 at \$C0/],
    [[0x3038, 0x0001], /odd address \$000001/],
    [[0x7000, 0x80c0], /division by zero/],
    [[0x4e43], /TRAP #3/],
    [[0x46fc, 0x2700], /privileged instruction/],
    [[0x4ef9, 0x00fc, 0x00d2], /jumped to \$FC00D2 in Kickstart/],
  ])("explains the crash of %j", async (code, problem) => {
    expect(runTo(await startAmiga(executable(...code)), 1).problem).toMatch(problem);
  });
});
