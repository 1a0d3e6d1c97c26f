import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { generatedModules } from "../../scripts/assemble-c64.ts";
import { basicLine, bytesAt, folderOf, load, runFrames, start } from "../c64/programs.ts";
import { ROOT, scratch } from "../support/cli.ts";

const OPEN_ROMS = "/usr/share/open-roms/C64";

const openRoms = () =>
  folderOf(Object.fromEntries(readdirSync(OPEN_ROMS).map((name) => [name, readFileSync(join(OPEN_ROMS, name))])));

function type(machine, text) {
  for (const character of text) {
    for (const pressed of [true, false]) {
      for (const control of machine.controlsFor(character)) machine.setControl(control, pressed);
      runFrames(machine, 3);
    }
  }
}

test("the embedded ROM and viewers are what ACME makes of their sources", () => {
  const modules = generatedModules();
  expect(modules.size).toBe(2);
  for (const [path, text] of modules) expect(readFileSync(path, "utf8"), path).toBe(text);
});

describe("a program built by cc65", () => {
  function compiled() {
    const cwd = scratch();
    copyFileSync(join(ROOT, "fixtures/c64/console.c"), join(cwd, "console.c"));
    execFileSync("cl65", ["-O", "-t", "c64", "-o", "console.prg", "console.c"], { cwd });
    return readFileSync(join(cwd, "console.prg"));
  }

  /** In the lower-case font. */
  const rowText = (machine, row) =>
    String.fromCharCode(
      ...bytesAt(machine, 0x400 + row * 40, 40).map((code) => (code < 27 ? code + 96 : code)),
    ).trimEnd();

  test("uses conio, printf, files and line input with no ROMs", () => {
    const machine = runFrames(load(compiled(), { files: folderOf({ "words.seq": Buffer.from("IN A FILE") }) }), 20);
    type(machine, "Adx\ba\n");
    expect([1, 3, 4, 5, 6, 7].map((row) => rowText(machine, row))).toEqual([
      "     From conio",
      "From printf:  -123",
      "in a file",
      "nothing: No such file or directory",
      "Name? Ada",
      "Hello, Ada",
    ]);
    const shown = new Set(machine.framebuffer(true).indices);
    expect([...shown].sort()).toEqual([2, 6, 7]);
  });
});

test("BASIC runs on Open ROMs", () => {
  const machine = load(Uint8Array.from([...basicLine('\x99"HELLO"'), 0, 0]), { roms: openRoms() });
  expect(runFrames(machine, 10).log).toMatch(/HELLO\s+READY/);
  expect(new Set(machine.framebuffer(true).indices)).toEqual(new Set([14, 6]));
});

test("Open ROMs load files from the drive", () => {
  const source = `lda #4; ldx #<name; ldy #>name; jsr $ffbd; lda #1; ldx #8; ldy #0; jsr $ffba
    lda #0; ldx #0; ldy #$c0; jmp $ffd5; name: "DATA"`;
  const machine = start(source, { roms: openRoms(), files: folderOf({ data: Uint8Array.of(1, 2, 3, 4, 5) }) });
  expect(bytesAt(runFrames(machine, 10), 0xc000, 3)).toEqual([3, 4, 5]);
});
