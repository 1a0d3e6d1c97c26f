// Assembles the 68000 sources that the package embeds: npx tsx scripts/amiga/assemble.ts
// It needs binutils-m68k-linux-gnu.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const repositoryPath = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export interface Assembled {
  code: Uint8Array;
  /** The global labels. */
  symbols: Record<string, number>;
}

export function assemble(source: string, origin = 0): Assembled {
  const folder = mkdtempSync(join(tmpdir(), "retroshot-m68k-"));
  const run = (tool: string, ...args: string[]): string =>
    execFileSync(`m68k-linux-gnu-${tool}`, args, { cwd: folder, encoding: "utf8" });
  try {
    run("as", "-m68000", "--register-prefix-optional", "-I", dirname(source), "-o", "object", source);
    run("ld", `-Ttext=${origin.toString(16)}`, "-e", "0", "-o", "linked", "object");
    run("objcopy", "-O", "binary", "-j", ".text", "linked", "code");
    const labels = [...run("nm", "-n", "linked").matchAll(/^([\da-f]+) T ([a-z]\w*)$/gim)];
    const symbols = Object.fromEntries(labels.map(([, address, name]) => [name, Number.parseInt(address, 16)]));
    return { code: new Uint8Array(readFileSync(join(folder, "code"))), symbols };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const EMBEDDED = [
  { source: "devices/amiga/system/rom.s", module: "devices/amiga/system/rom.ts", name: "ROM", origin: 0xfc8000 },
  {
    source: "src/formats/programs/amiga/viewer.s",
    module: "src/formats/programs/amiga/viewer-code.ts",
    name: "VIEWER",
    origin: 0,
  },
];

function moduleText({ source, name, origin }: (typeof EMBEDDED)[number]): string {
  const { code, symbols } = assemble(repositoryPath(source), origin);
  const hex = (value: number): string => `0x${value.toString(16).padStart(2, "0")}`;
  const labels = Object.entries(symbols).map(([label, address]) => `${label}: ${hex(address)}`);
  return `// Made from ${basename(source)} by scripts/amiga/assemble.ts.

${origin ? `export const ${name}_ORIGIN = ${hex(origin)};` : ""}

export const ${name}_SYMBOLS = {\n${labels.join(",")} };

export const ${name}_CODE = new Uint8Array([${Array.from(code, hex).join(",")}]);
`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const embedded of EMBEDDED) {
    writeFileSync(repositoryPath(embedded.module), moduleText(embedded));
    execFileSync("npx", ["biome", "format", "--write", repositoryPath(embedded.module)]);
  }
}
