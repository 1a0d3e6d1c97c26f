import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PAL } from "../devices/c64/models.ts";
import type { C64FliScreen } from "../src/modes/c64/screen.ts";

type Library = typeof import("../src/index.ts");

const WARM_UP_FRAMES = 200;
const FRAMES = 1500;
const PAL_FRAME_RATE = PAL.clockRate / (PAL.lines * PAL.cyclesPerLine);

/** Sets a bitmap's bytes for ever, and looks at the raster between them: the VIC-II can seldom be left to itself. */
const BUSY_PROGRAM = [
  ...[0x00, 0x10], // loads at $1000
  ...[0xa9, 0x3b, 0x8d, 0x11, 0xd0, 0xa9, 0x18, 0x8d, 0x18, 0xd0], // bitmap mode
  ...[0xad, 0x12, 0xd0, 0x9d, 0x00, 0x20, 0xe8, 0x4c, 0x0a, 0x10], // lda $d012; sta $2000,x; inx; jmp
];

function pattern(size: number, limit: number): Uint8Array {
  return Uint8Array.from({ length: size }, (_, i) => ((i * i) >> 3) % limit);
}

async function programs({ encode }: Library): Promise<[what: string, bytes: Uint8Array][]> {
  const content: C64FliScreen = {
    mode: "c64-fli",
    bitmap: pattern(8000, 256),
    screenRams: pattern(8000, 251),
    colorRam: pattern(1000, 16),
    backgrounds: pattern(200, 16),
    border: 0,
  };
  const viewer = await encode({ frames: [{ content }] }, { format: "prg" });
  const split = join(process.env.RETROSHOT_CORPUS ?? "", "screens/split.prg");
  const all: [string, Uint8Array][] = [
    ["FLI viewer: a bad line on every line", viewer.bytes],
    ["polling the raster and drawing without pause", Uint8Array.from(BUSY_PROGRAM)],
  ];
  return existsSync(split) ? [["split.prg: two modes and eight sprites", readFileSync(split)], ...all] : all;
}

export async function run(): Promise<void> {
  // The built library, since calls between unbundled modules are slower.
  const library: Library = await import(new URL("../dist/index.js", import.meta.url).href);
  console.log(`| C64, ${FRAMES} PAL frames | CPU seconds | times real time |\n| --- | --- | --- |`);
  for (const [what, bytes] of await programs(library)) {
    const program = await library.launch(bytes, { from: "prg" });
    program.runFrames(WARM_UP_FRAMES);
    const before = process.cpuUsage();
    program.runFrames(FRAMES);
    const { user, system } = process.cpuUsage(before);
    const seconds = (user + system) / 1e6;
    console.log(`| ${what} | ${seconds.toFixed(2)} | ${(FRAMES / PAL_FRAME_RATE / seconds).toFixed(1)} |`);
  }
}
