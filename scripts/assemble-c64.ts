// Assembles the C64's stand-in ROM and picture viewers with ACME, and writes the modules that embed them.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const JAM = 0x02;
const HEADER = "// Made by scripts/assemble-c64.ts from the assembly sources beside it. Do not edit.\n";

export interface Assembled {
  address: number;
  bytes: Buffer;
  /** The labels in capitals. */
  symbols: [name: string, value: number][];
}

/** Gaps between segments are filled with JAM. */
export function assemble(source: string): Assembled {
  const folder = mkdtempSync(join(tmpdir(), "retroshot-"));
  try {
    const [output, labels] = [join(folder, "out.prg"), join(folder, "labels")];
    const flags = ["--format", "cbm", "--initmem", String(JAM), "--strict-segments", "--symbollist", labels];
    execFileSync("acme", [...flags, "--outfile", output, basename(source)], { cwd: dirname(source) });
    const file = readFileSync(output);
    const symbols = Array.from(
      readFileSync(labels, "utf8").matchAll(/^\s*([A-Z][A-Z_\d]+)\s*= \$([\da-f]+)/gm),
      ([, name, value]): [string, number] => [name, Number.parseInt(value, 16)],
    );
    symbols.sort(([a, first], [b, second]) => first - second || (a < b ? -1 : 1));
    return { address: file.readUInt16LE(0), bytes: file.subarray(2), symbols };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const hex = (value: number): string => `0x${value.toString(16)}`;

/** Short enough that the formatter leaves each on one line. */
function base64Lines(bytes: Buffer): string[] {
  return bytes.toString("base64").match(/.{1,96}/g) ?? [];
}

function symbolTable(name: string, { symbols }: Assembled): string {
  return `export const ${name} = {\n${symbols.map(([label, value]) => `  ${label}: ${hex(value)},\n`).join("")}} as const;\n`;
}

function romModule(): string {
  const rom = assemble(join(ROOT, "devices/c64/firmware/rom/rom.asm"));
  const filled = rom.bytes.toString("hex").replace(/../g, (byte) => (byte === "02" ? " " : "#"));
  const lines = Array.from(filled.matchAll(/#( {0,15}#)*/g)).flatMap(({ 0: run, index }) =>
    base64Lines(rom.bytes.subarray(index, index + run.length)).map(
      (line, i) => `  [${hex(rom.address + index + i * 72)}, "${line}"],\n`,
    ),
  );
  const segments = `export const SEGMENTS: readonly [address: number, base64: string][] = [\n${lines.join("")}];\n`;
  return [HEADER, symbolTable("ENTRIES", rom), segments].join("\n");
}

function viewersModule(): string {
  const [still, fli] = ["still", "fli"].map((name) =>
    assemble(join(ROOT, `src/formats/programs/c64/${name}-viewer.asm`)),
  );
  const code = (name: string, { bytes }: Assembled): string =>
    `export const ${name} = [\n${base64Lines(bytes)
      .map((line) => `  "${line}",\n`)
      .join("")}];\n`;
  return [HEADER, code("STILL_VIEWER", still), code("FLI_VIEWER", fli), symbolTable("FLI_ADDRESSES", fli)].join("\n");
}

/** The text of each generated module, by its path. */
export function generatedModules(): Map<string, string> {
  return new Map([
    [join(ROOT, "devices/c64/firmware/rom.generated.ts"), romModule()],
    [join(ROOT, "src/formats/programs/c64/viewers.generated.ts"), viewersModule()],
  ]);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [path, text] of generatedModules()) writeFileSync(path, text);
}
