// Other converters. retropixels is installed into a temporary folder; pngquant and Netpbm come from the system.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ModeId } from "../../src/modes/screen.ts";

export type Command = [program: string, ...args: string[]];

export interface Peer {
  name: string;
  mode: ModeId;
  /** Converts a PNG, and leaves a PNG of what the device would show in `shown`. */
  show(source: string, shown: string): void;
  /** The conversion alone, for timing. */
  command(source: string, output: string): Command;
}

export const execute = ([program, ...args]: Command, input?: Uint8Array): Buffer =>
  execFileSync(program, args, { input, stdio: "pipe" });

export function installRetropixels(): Peer {
  const folder = process.env.RETROSHOT_PEERS ?? join(tmpdir(), "retroshot-peers");
  const script = join(folder, "node_modules/.bin/retropixels");
  if (!existsSync(script)) execute(["npm", "install", "--prefix", folder, "--ignore-scripts", "retropixels@0.8.1"]);
  const command = (source: string, output: string): Command => [
    process.execPath,
    script,
    source,
    "--overwrite",
    "-o",
    output,
  ];
  return {
    name: "retropixels",
    mode: "c64-multicolor",
    command,
    show: (source, shown) => execute([...command(source, shown), "-f", "png"]),
  };
}

function pngquant(mode: ModeId, ...settings: string[]): Peer {
  const command = (source: string, output: string): Command => [
    "pngquant",
    "--force",
    "--speed",
    "1",
    "--output",
    output,
    ...settings,
    source,
  ];
  return { name: "pngquant", mode, command, show: (source, shown) => execute(command(source, shown)) };
}

function ppmtoilbm(mode: ModeId, flag: string): Peer {
  const command = (source: string, output: string): Command => [
    "sh",
    "-c",
    `pngtopnm "$0" | ppmtoilbm ${flag} > "$1"`,
    source,
    output,
  ];
  return {
    name: "ppmtoilbm",
    mode,
    command,
    show(source, shown) {
      execute(command(source, shown));
      writeFileSync(shown, execute(["pnmtopng"], execute(["ilbmtoppm"], readFileSync(shown))));
    },
  };
}

export const SYSTEM_PEERS: readonly Peer[] = [
  pngquant("amiga-ocs", "--posterize", "4", "32"),
  pngquant("amiga-aga", "256"),
  ppmtoilbm("amiga-ham6", "-ham6"),
  ppmtoilbm("amiga-ham8", "-ham8"),
];
