import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { concatBytes } from "../../src/binary/bytes.ts";
import { Filesystem } from "../../src/capture/amiga/filesystem.ts";
import { readExecutable } from "../../src/capture/amiga/hunk.ts";
import { RetroshotError } from "../../src/core/errors.ts";
import { startTask } from "../../src/core/task.ts";
import {
  amigaFixture,
  bootDisk,
  executable,
  folderOf,
  LOOP,
  longs,
  peekLong,
  runTo,
  startAmiga,
} from "../support/amiga-programs.ts";
import { saveState } from "./save-state.ts";

/** MOVEQ #status,D0; RTS */
const returning = (status) => executable(0x7000 + status, 0x4e75);

describe("executables", () => {
  it("places and links segments, with short relocations, debug hunks and no HUNK_END", async () => {
    const header = longs(0x3f3, 0, 2, 0, 1, 2, 0x40000010);
    const code = longs(0x3e9, 2, LOOP << 16, 6, 0x3f7, 0x00010001, 0x00040000, 0x3f1, 1, 0);
    const machine = await startAmiga(concatBytes([header, code, longs(0x3eb, 16)]));
    const start = machine.programCounter;
    const second = 4 * peekLong(machine, start - 4) + 4;
    expect([start > 0xc00000, second < 0x80000, peekLong(machine, start + 4)]).toEqual([true, true, second + 6]);
  });

  it.each([
    [longs(0x3f3, 0, 1, 0, 0x7fffffff), /cannot have/],
    [longs(0x3f3, 0, 1, 0, 0, 1, 0x3e9, 2, 0, 0), /larger than the header/],
    [longs(0x3f3, 0, 1, 0, 0, 1, 0x3e9, 1, 0, 0x3ec, 1, 0, 2, 0), /outside its segment/],
    [longs(0x3f3, 0, 1, 0, 0, 1, 0x3e9, 1, 0, 0x3ec, 1, 1, 0, 0), /segment 1 of 1/],
    [longs(0x3f3, 0, 1, 0, 0, 1, 0x3f5), /overlays/],
  ])("rejects damage (%#)", (bytes, problem) => {
    expect(() => readExecutable(bytes)).toThrow(problem);
  });

  it("says when a program does not fit", async () => {
    const machine = await startAmiga(longs(0x3f3, 0, 1, 0, 0, 0x40040000, 0x3eb, 0x40000));
    expect(machine.runFrame()).toMatchObject({
      problem: expect.stringContaining("out of memory"),
      remedy: expect.stringContaining("chipRam"),
    });
  });

  it("throws only our error for a changed or cut-off file", () => {
    const whole = amigaFixture("busy.exe");
    const mutate = fc.property(fc.nat(whole.length), fc.nat(520), fc.nat(255), (length, at, byte) => {
      try {
        readExecutable(whole.with(at, byte).subarray(0, length));
      } catch (error) {
        expect(error).toBeInstanceOf(RetroshotError);
      }
    });
    fc.assert(mutate, { numRuns: 300 });
  });
});

/** The standard boot block: FindResident("dos.library"), whose start it returns. */
const DOS_BOOT = [
  0x43fa, 0x0010, 0x4eae, 0xffa0, 0x2040, 0x2068, 0x0016, 0x7000, 0x4e75, 0x646f, 0x732e, 0x6c69, 0x6272, 0x6172,
  0x7900,
];

/** Every entry of a directory is chained from its first slot, which is as valid to a reader that lists them all. */
function dosDisk(tree, fast) {
  const disk = bootDisk(...DOS_BOOT);
  const set = (block, offset, value) => disk.set(longs(value), 512 * block + offset);
  const payload = fast ? 512 : 488;
  let free = 881;
  const add = (block, name, content) => {
    set(block, 0, 2);
    disk.set([name.length, ...Buffer.from(name)], 512 * block + 432);
    if (typeof content === "string" || content instanceof Uint8Array) {
      const bytes = Buffer.from(content);
      set(block, 508, -3);
      set(block, 324, bytes.length);
      for (let i = 0, table = block; i * payload < bytes.length; i++) {
        if (i > 0 && i % 72 === 0) {
          set(table, 504, free);
          table = free++;
        }
        set(table, 308 - 4 * (i % 72), free);
        disk.set(bytes.subarray(i * payload, (i + 1) * payload), 512 * ++free - payload);
      }
      return;
    }
    set(block, 508, block === 880 ? 1 : 2);
    let link = [block, 24];
    for (const entry of Object.entries(content)) {
      set(...link, free);
      link = [free, 496];
      add(free++, ...entry);
    }
  };
  add(880, "Disk", tree);
  disk[3] = +fast;
  disk.set(longs(new DataView(disk.buffer).getUint32(4) - +fast), 4);
  return disk;
}

describe("disks", () => {
  const large = Uint8Array.from({ length: 50_000 }, (_, i) => i % 251);
  const tree = {
    S: { "Startup-Sequence": '; a game\nSetPatch >NIL:\necho "hi"\nrun df0:Game fast\n' },
    C: { SetPatch: returning(1) },
    Game: returning(2),
    Other: returning(3),
    large,
  };

  it.each([false, true])("starts the game of a DOS disk (fast file system: %s)", async (fast) => {
    const task = startTask();
    const disk = dosDisk(tree, fast);
    expect(Buffer.from(new Filesystem(disk).read("LARGE")).equals(large)).toBe(true);
    expect(runTo(await startAmiga(disk, { task }), 1)).toEqual({ reason: "exit", status: 2 });
    expect(task.notices).toEqual([]);
  });

  it("starts a named program, or lists those that there are", async () => {
    const disk = dosDisk(tree, false);
    expect(runTo(await startAmiga(disk, { options: { file: "other" } }), 1)).toEqual({ reason: "exit", status: 3 });
    await expect(startAmiga(disk, { options: { file: "none" } })).rejects.toThrow(
      /no "none".*C\/SetPatch, Game, Other/,
    );
  });

  it("boots a disk whose file system is in ruins", async () => {
    const disk = dosDisk(tree, false).fill(0xff, 512 * 882 + 24, 512 * 882 + 312);
    expect(() => new Filesystem(disk).read("s/startup-sequence")).toThrow(/damaged/);
    disk.set(bootDisk(LOOP).subarray(0, 1024));
    expect(runTo(await startAmiga(disk), 1)).toBeUndefined();
  });

  it("warns of a wrong checksum and a short image", async () => {
    const task = startTask();
    await startAmiga(bootDisk(LOOP).with(100, 1).subarray(0, 1024), { task });
    expect(task.notices.map(({ message }) => message).join()).toMatch(/1024 of 901120 bytes.*checksum is wrong/);
  });

  it("boots the user's own ROM", async () => {
    const rom = new Uint8Array(0x40000);
    rom.set(longs(0x11114ef9, 0x00fc0008, LOOP << 16));
    const machine = await startAmiga(bootDisk(LOOP), { roms: folderOf({ "notes.txt": "", "kick.rom": rom }) });
    machine.runFrame();
    expect(machine.programCounter).toBe(0xfc0008);
    await expect(startAmiga(bootDisk(LOOP), { roms: folderOf({}) })).rejects.toThrow(/no Kickstart/);
  });
});

describe("UAE states", () => {
  it.each([
    [false, "a500", 0xff8800],
    [true, "a1200", 0x123456],
  ])("redraws one on the model that saved it (AGA: %s)", async (aga, model, color) => {
    const machine = await startAmiga(saveState({ aga }));
    machine.runFrame();
    const { width, height, colors } = machine.framebuffer();
    expect([machine.model, width, height, colors[0], colors[1]]).toEqual([model, 320, 260, color, 0]);
  });

  it("warns when the copper list cannot redraw it", async () => {
    const task = startTask();
    await startAmiga(saveState({ pointers: false }), { task });
    expect(task.notices[0].message).toMatch(/resume=true/);
  });

  it("rejects a cut-off one", async () => {
    await expect(startAmiga(saveState().subarray(0, 600))).rejects.toThrow(/ends early/);
  });
});
