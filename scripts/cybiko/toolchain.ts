// Builds boot images with Debian's gcc-h8300-hms.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const LAYOUT = `OUTPUT_FORMAT("coff-h8300") OUTPUT_ARCH(h8300s) ENTRY(_start)
SECTIONS { .text 0x480000 : { *(.text) *(.rodata) *(.data) *(.bss) *(COMMON) } }`;

export function inScratchFolder<Result>(work: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), "retroshot-h8-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Builds C and assembly sources, given by file name, into a flat image at 0x480000. The first one leads. */
export function buildImage(sources: Record<string, string>, flags: readonly string[] = []): Uint8Array {
  return inScratchFolder((cwd) => {
    const run = (tool: string, ...args: string[]): Buffer =>
      execFileSync(`h8300-hms-${tool}`, args, { cwd, stdio: "pipe" });
    const objects = Object.entries(sources).map(([name, text]) => {
      writeFileSync(join(cwd, name), text);
      run("gcc", "-ms", ...flags, "-c", name, "-o", `${name}.o`);
      return `${name}.o`;
    });
    writeFileSync(join(cwd, "layout.ld"), LAYOUT);
    run("ld", "-T", "layout.ld", ...objects, "-o", "image.coff");
    run("objcopy", "-O", "binary", "image.coff", "image.boot");
    return new Uint8Array(readFileSync(join(cwd, "image.boot")));
  });
}

/** Builds a C program of fixtures/cybiko. */
export function buildProgram(name: string, flags = ["-O2"]): Uint8Array {
  const sources = ["start.s", name].map((file) => [file, readFileSync(`fixtures/cybiko/${file}`, "utf8")]);
  return buildImage(Object.fromEntries(sources), flags);
}
