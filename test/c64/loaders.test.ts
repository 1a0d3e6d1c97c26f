import { describe, expect, test } from "vitest";
import { standInRoms } from "../../devices/c64/firmware/stand-in.ts";
import { loadCrt, loadD64, loadVsf } from "../../src/capture/c64/load.ts";
import { findRoms } from "../../src/capture/c64/roms.ts";
import { startTask } from "../../src/core/task.ts";
import { crt, d64, sectorAt, vsf } from "./media.ts";
import { assemble, bytesAt, folderOf, load, prg, runFrames, runToStop, settings } from "./programs.ts";
import { noise } from "./screens.ts";

const exit = (status) => `lda #${status}; sta $d7ff; end: jmp end`;
const at = (address, source) => Uint8Array.of(address & 255, address >> 8, ...assemble(source, address).bytes);
const loading = (name) =>
  `lda #${name.length}; ldx #<name; ldy #>name; jsr $ffbd; lda #1; ldx #8; ldy #1; jsr $ffba; lda #0; jsr $ffd5
   bcs failed; ${exit(0)}; failed: jam; name: "${name}"`;

describe("a .prg", () => {
  test("with no BASIC line starts at its first byte, or where it is told", () => {
    const file = at(0xc000, `lda #1; sta $d7ff; ${exit(2)}`);
    const task = startTask();
    expect(load(file, { task }).runFrame().status).toBe(1);
    expect(task.notices[0].message).toMatch(/started at \$C000/);
    expect(load(file, { options: { start: "$c005" } }).runFrame().status).toBe(2);
  });

  test("starts itself by loading over a vector", () => {
    const file = new Uint8Array(0x26);
    file.set(at(0x2e0, exit(3)));
    file.set([0xe0, 0x02], 0x24);
    expect(load(file).runFrame().status).toBe(3);
  });

  test("is refused if it is empty or overruns memory", () => {
    expect(() => load(Uint8Array.of(1, 8))).toThrow(/empty/);
    expect(() => load(Uint8Array.of(0xff, 0xff, 0, 0))).toThrow(/do not fit in memory from \$FFFF/);
  });
});

describe("a .d64", () => {
  const level = Uint8Array.of(0x00, 0x40, ...noise(700, 1));
  const disk = () =>
    d64({ GAME: prg(loading("LEV*")), EDITOR: prg(exit(9)), LEVEL1: level, LOST: prg(loading("NONE")) });

  test("runs its first program, which loads another file", () => {
    const machine = loadD64(disk(), settings());
    expect(runToStop(machine).status).toBe(0);
    expect(bytesAt(machine, 0x4000, 700)).toEqual([...level.subarray(2)]);
  });

  test("runs a named one, or lists what there is", () => {
    expect(runToStop(loadD64(disk(), settings({ options: { file: "ed?tor" } }))).status).toBe(9);
    expect(() => loadD64(disk(), settings({ options: { file: "x" } }))).toThrow(/"game", "editor", "level1"/);
  });

  test("names the file that a crashed program did not find", () => {
    expect(runToStop(loadD64(disk(), settings({ options: { file: "lost" } }))).problem).toMatch(
      /failing to load "NONE"/,
    );
  });

  test("gives its directory", () => {
    const machine = loadD64(d64({ DIR: prg(loading("$")) }), settings());
    runToStop(machine);
    expect(String.fromCharCode(...bytesAt(machine, 0x401, 96))).toMatch(/"DIR" +PRG.*BLOCKS FREE/s);
  });

  test("is refused if the program's sectors go round in a circle", () => {
    const image = disk();
    image.set([1, 0], sectorAt(1, 0));
    expect(() => loadD64(image, settings())).toThrow(/"game" do not join up/);
  });
});

describe("a .crt", () => {
  const rom = (source, size = 0x2000) => {
    const data = new Uint8Array(size);
    data.set([0x09, 0x80, 0x09, 0x80, 0xc3, 0xc2, 0xcd, 0x38, 0x30, ...assemble(source, 0x8009).bytes]);
    return data;
  };
  const status = (file) => runToStop(loadCrt(file, settings())).status;

  test("of 16 KB starts through the KERNAL and replaces BASIC", () => {
    const data = rom("jsr $fda3; jsr $fd50; jsr $fd15; jsr $ff5b; lda $a000; sta $d7ff; end: jmp end", 0x4000);
    data[0x2000] = 77;
    expect(status(crt({ game: 0 }, [{ address: 0x8000, data }]))).toBe(77);
  });

  test("in Ultimax mode replaces the KERNAL", () => {
    const data = new Uint8Array(0x1000);
    data.set(assemble(exit(4), 0xf000).bytes);
    data.set([0x00, 0xf0], 0xffc);
    expect(status(crt({ exrom: 1, game: 0 }, [{ address: 0xf000, data }]))).toBe(4);
  });

  test("switches banks", () => {
    const chips = [0, 1].map((bank) => ({ bank, address: 0x8000, data: rom(`lda #1; sta $de00; ${exit(10 + bank)}`) }));
    expect(status(crt({ type: 19 }, chips))).toBe(11);
  });

  test("of other hardware is refused", () => {
    expect(() => status(crt({ type: 1 }, []))).toThrow(/type 1 is not emulated/);
  });
});

describe("a .vsf", () => {
  test("goes on with its registers, and its first frame is whole", () => {
    const ram = new Uint8Array(0x10000);
    ram.set(assemble("sta $10; stx $11; sty $12; end: jmp end", 0x1000).bytes, 0x1000);
    const machine = runFrames(loadVsf(vsf({ pc: 0x1000, ram }), settings()), 1);
    expect(bytesAt(machine, 0x10, 3)).toEqual([1, 2, 3]);
    expect(new Set(machine.framebuffer(true).indices.subarray(0, 384 * 35))).toEqual(new Set([2]));
  });

  test("that was saved inside a ROM routine shows its screen, and says what is missing", () => {
    const task = startTask();
    const machine = runFrames(loadVsf(vsf({ pc: 0xf800 }), settings({ task })), 1);
    expect(machine.framebuffer(true).indices[0]).toBe(2);
    expect(task.notices).toEqual([{ kind: "loss", message: expect.stringMatching(/\$F800.*--roms DIR/) }]);
  });

  test("of another computer is refused", () => {
    expect(() => loadVsf(vsf({ pc: 0, machine: "C128" }), settings())).toThrow(/of a C128/);
  });
});

describe("a ROM folder", () => {
  const { kernal, basic, characters } = standInRoms();

  test("is searched by name and size, the usual revision first", () => {
    const other = new Uint8Array(0x2000);
    const files = {
      "C128/kernal": other,
      "C64/kernal-901227-03.bin": kernal,
      "C64/BASIC.ROM": basic,
      chargen: characters,
    };
    const found = findRoms(folderOf({ ...files, basic: new Uint8Array(5) }), startTask());
    expect([found.kernal === kernal, found.basic === basic, found.characters === characters]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("may hold a font alone, but not half a set", () => {
    expect(Object.keys(findRoms(folderOf({ chargen: characters }), startTask()))).toEqual(["characters"]);
    expect(() => findRoms(folderOf({ kernal }), startTask())).toThrow(/no C64 BASIC ROM/);
  });
});
