// Valid files of the kinds that retroshot reads but does not write, built from their descriptions.

import { deflateSync, gzipSync } from "node:zlib";
import { pixcen, stripes, uaeState, wrappedBoot, xpk } from "../../scripts/fuzz/builders.ts";
import { projectFile } from "../../scripts/fuzz/seeds.ts";
import { concatBytes } from "../../src/binary/bytes.ts";
import { ByteWriter } from "../../src/binary/writer.ts";
import { crt, d64, vsf } from "../c64/media.ts";
import { assemble, prg } from "../c64/programs.ts";
import * as ase from "../interchange/aseprite-builder.ts";
import { amigaFixture, bootDisk, executable, LOOP, longs } from "../support/amiga-programs.ts";

const FLASH_BORDER = "again: inc $d020; jmp again";

function lowResolutionState(): Uint8Array {
  const chip = new ByteWriter()
    .fill(4 + 0x8e)
    .bytes(longs(0x2c812cc1, 0x003800d0))
    .u16be(0x0380);
  chip
    .fill(4 + 0xc0 - chip.length)
    .u16be(0x2200)
    .bytes(stripes(200));
  const ram = concatBytes([longs(4096), deflateSync(stripes(4096))]);
  const others = { SPR0: stripes(32), CIAA: stripes(32), CIAB: stripes(32), "CPU ": stripes(96) };
  return uaeState({ CHIP: chip.finish(), CRAM: ram, ...others }, ["CRAM"]);
}

/** A disk whose start-up sequence runs its one program. */
function dosDisk(): Uint8Array {
  const findDos = [0x43fa, 0x0010, 0x4eae, 0xffa0, 0x2040, 0x2068, 0x0016, 0x7000, 0x4e75];
  const disk = bootDisk(...findDos, 0x646f, 0x732e, 0x6c69, 0x6272, 0x6172, 0x7900);
  const header = (block: number, name: string, kind: number, fields: Record<number, number>): void => {
    disk.set([name.length, ...Buffer.from(name)], 512 * block + 432);
    for (const [at, value] of Object.entries({ 0: 2, 508: kind, ...fields })) disk.set(longs(value), 512 * block + +at);
  };
  const file = (block: number, name: string, content: Uint8Array): void => {
    header(block, name, -3, { 308: block + 1, 324: content.length });
    disk.set(content, 512 * (block + 1) + 24);
  };
  header(880, "Disk", 1, { 24: 881, 28: 884 });
  header(881, "s", 2, { 24: 882 });
  file(882, "startup-sequence", Buffer.from('echo "hello"\nrun df0:game fast\n'));
  file(884, "game", executable(LOOP));
  return disk;
}

function c64Rom(start: number, size: number, vector: Record<number, number[]>): Uint8Array {
  const rom = new Uint8Array(size);
  rom.set(assemble(FLASH_BORDER, start + 16).bytes, 16);
  for (const [at, bytes] of Object.entries(vector)) rom.set(bytes, Number(at));
  return rom;
}

/** By the id of a format or the name of a wrapper. */
export const SAMPLES: Readonly<Record<string, () => Uint8Array[]>> = {
  aseprite: () => [
    ase.layeredSprite(),
    ase.sprite({ width: 2, depth: 32 }, [
      ase.layer("a"),
      ase.layer("b", { blend: 3 }),
      ...[0, 1].map((layer) => ase.cel(layer, 2, stripes(8).fill(99), {})),
    ]),
    ase.sprite({ width: 4, height: 2 }, [
      ase.palette([0, 0xff0000, 0x00ff00]),
      ase.tileset(2, [
        [0, 0, 0, 0],
        [1, 2, 0, 1],
      ]),
      ase.layer("map", { type: 2 }),
      ase.tilemapCel(0, [1, 1 + ase.FLIP_X]),
    ]),
  ],
  drazlace: () => [concatBytes([Uint8Array.of(0, 0x58), stripes(18_240)])],
  pixcen: () => [
    pixcen(1, 160, 200, [8000, 1000, 1000], 2),
    pixcen(0, 16, 16, [32, 0, 4]),
    pixcen(3, 24, 21, [128, 2, 0]),
    pixcen(5, 8, 8, [16, 2, 0]),
    pixcen(9, 2, 2, [4, 0, 0]),
  ],
  prg: () => [prg(FLASH_BORDER)],
  d64: () => [d64({ GAME: prg(FLASH_BORDER), DATA: stripes(600) })],
  crt: () => {
    const data = c64Rom(0x8000, 0x2000, { 0: [0x10, 0x80, 0x10, 0x80, 0xc3, 0xc2, 0xcd, 0x38, 0x30] });
    return [
      crt(
        { type: 19 },
        [0, 1].map((bank) => ({ bank, address: 0x8000, data })),
      ),
      crt({ exrom: 1, game: 0 }, [{ address: 0xf000, data: c64Rom(0xf000, 0x1000, { 4092: [0x10, 0xf0] }) }]),
    ];
  },
  vsf: () => [vsf({ pc: 0x1010, ram: new Uint8Array(c64Rom(0x1000, 0x10000, { 4112: [0x4c, 0x10, 0x10] })) })],
  adf: () => [amigaFixture("programs/sprites.adz"), amigaFixture("programs/blitter.adz"), dosDisk()],
  hunk: () => [
    amigaFixture("busy.exe"),
    longs(0x3f3, 0, 2, 0, 1, 2, 0x40000010, 0x3e9, 2, LOOP << 16, 6, 0x3ec, 1, 1, 4, 0, 0x3f2, 0x3eb, 16, 0x3f2),
  ],
  uss: () => [lowResolutionState()],
  "cybiko-boot": () => [
    projectFile("fixtures/cybiko/chips.boot"),
    wrappedBoot(1, [0xff, 0x12, 0x34, 0xab, 0xcd, 0, 0x48, 0, 8, 3, 0x40, 0xfe, 2, 1], 14),
  ],
  "cybiko-app": () => [Buffer.from("Cy\0\0\0\0")],
  "cybiko-dump": () => [stripes(4000)],
  gzip: () => [gzipSync(projectFile("fixtures/cybiko/pattern.pic"))],
  PowerPacker: () => [new Uint8Array(Buffer.from("50503230090a0c0d4012343400000500", "hex"))],
  XPK: () => [
    xpk("SQSH", 4, [[Uint8Array.of(0, 4, 0x63, 0xa0, 0), 4]]),
    ...["NUKE", "DUKE"].map((method) => xpk(method, 1, [[Uint8Array.of(0x7f, 0xff, 0, 0, 0, 99), 1]])),
  ],
};
