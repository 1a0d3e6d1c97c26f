import { execSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ByteWriter } from "../../src/binary/writer.ts";
import { writeSource } from "../../src/formats/source/index.ts";
import { bitmapScreen } from "../c64/screens.ts";
import { write } from "../c64-files/support.ts";

/** Runs a shell command among the source files of `out` and any `others`, and gives the out.bin that it leaves. */
function build(out, { syntax, name = "title", fileName }, command, others = {}) {
  const folder = mkdtempSync(join(tmpdir(), "retroshot-source-"));
  try {
    for (const { extension, text } of writeSource(
      { sections: out.sections(), constants: out.constants },
      { syntax, name, fileName },
    )) {
      writeFileSync(join(folder, `asset.${extension}`), text);
    }
    for (const [file, text] of Object.entries(others)) writeFileSync(join(folder, file), text);
    expect(execSync(`(${command}) 2>&1 || echo failed`, { cwd: folder }).toString()).toBe("");
    return readFileSync(join(folder, "out.bin"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const binaryOf = (tools, section = "") => `${tools}objcopy -O binary ${section && `-j ${section}`} out.o out.bin`;
const M68K = "m68k-linux-gnu-";
const GCC = "gcc -std=c89 -pedantic -Wall -Wextra";

// Debian has no vasm or KickAssembler. GNU as reads the same Motorola syntax in its MRI mode.
const TOOLS = [
  ["ca65", "ca65", "ca65 asset.s && ld65 -t none -o out.bin asset.o"],
  ["acme", "acme", "acme --setpc 4096 -f plain -o out.bin asset.a"],
  ["as for the 68000", "gas", `${M68K}as -o out.o asset.s && ${binaryOf(M68K)}`],
  ["as for the H8", "gas", `h8300-hms-as -o out.o asset.s && ${binaryOf("h8300-hms-")}`],
  ["as in MRI mode", "vasm", `${M68K}as --mri -o out.o asset.s && ${binaryOf(M68K)}`],
  ["gcc", "c", `${GCC} -c -o out.o asset.c && ${binaryOf("", ".rodata")}`],
  ["gcc for the H8", "c", `h8300-hms-gcc -Wall -c -o out.o asset.c && ${binaryOf("h8300-hms-")}`],
  ["cc65", "c", "cc65 asset.c && ca65 asset.s && ld65 -t none -o out.bin asset.o"],
];

const koala = write("koala", bitmapScreen("c64-multicolor"));
const small = new ByteWriter().section("a").bytes([1, 2, 3]).section("end").bytes([4, 5, 6]).constant("x", -2);

describe.each(TOOLS)("%s", (_tool, syntax, command) => {
  it("gets the binary's bytes", () => {
    const bytes = write("advanced-art-studio", bitmapScreen("c64-multicolor"));
    expect(build(bytes, { syntax }, command).equals(bytes.finish())).toBe(true);
  });

  it.each(["lda", "a", "d0", "int", "9 lives", "größe 猫", 'x*/ "\n!error;', "long".repeat(60)])(
    "takes the name %j",
    (name) => {
      expect([...build(small, { syntax, name }, command)]).toEqual([1, 2, 3, 4, 5, 6]);
    },
  );
});

describe("programs that use the symbols", () => {
  const main = `#include <stdio.h>
#include "asset.h"
#include "asset.h"
int main(void) { return fwrite(title_screen, 1, TITLE_SCREEN_SIZE, stdout) != 1000 || TITLE_WIDTH != 320; }
`;

  it.each([
    ["C with its header", "asset.c", `${GCC} main.c asset.c`],
    ["a header alone", "asset.h", `${GCC} main.c`],
  ])("%s", (_what, fileName, compile) => {
    const bytes = build(koala, { syntax: "c", fileName }, `${compile} && ./a.out > out.bin`, { "main.c": main });
    expect(bytes.equals(koala.finish().slice(8002, 9002))).toBe(true);
  });

  it("ca65 links to the labels of another module", () => {
    const others = { "main.s": ".import title_end, title_data\n.word title_end - title_data\n" };
    const command = "ca65 main.s && ca65 asset.s && ld65 -t none -o out.bin main.o asset.o";
    expect([...build(small, { syntax: "ca65" }, command, others)]).toEqual([3, 0, 1, 2, 3, 4, 5, 6]);
  });

  it.each([
    ["gas", "", '.byte 9\n.include "asset.s"\n'],
    ["vasm", "--mri", "\tdc.b 9\n\tinclude asset.s\n"],
  ])("%s data starts on a word", (syntax, flag, text) => {
    const bytes = build(small, { syntax }, `${M68K}as ${flag} -o out.o main.s && ${binaryOf(M68K)}`, {
      "main.s": text,
    });
    expect([...bytes]).toEqual([9, 0, 1, 2, 3, 4, 5, 6]);
  });

  it("gas data goes to the chip section on request", () => {
    const command = `${M68K}as --defsym RETROSHOT_CHIP=1 -o out.o asset.s && ${binaryOf(M68K, ".datachip.MEMF_CHIP")}`;
    expect([...build(small, { syntax: "gas" }, command)]).toEqual([1, 2, 3, 4, 5, 6]);
  });
});
