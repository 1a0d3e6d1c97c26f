// A VICE snapshot: a header, then a named module for each chip, in any order. Numbers are little-endian.

import { CARTRIDGE_BANK_SIZE, type CartridgeImage } from "../../../devices/c64/cartridge.ts";
import type { Roms } from "../../../devices/c64/memory.ts";
import { hasMagic } from "../../binary/bytes.ts";
import { ByteReader } from "../../binary/reader.ts";
import { badInput, unsupported } from "../../core/errors.ts";
import { VSF_MAGIC } from "./sniff.ts";

const VERSION_MAGIC = "VICE Version\x1a";
const MODULE_HEADER_SIZE = 22;
/** x64sc's numbers for the 6567, the 8562 and the 6567R56A. */
const NTSC_CHIPS = [3, 4, 5];

export class Snapshot {
  /** Made by x64sc, whose VIC-II module differs from x64's. */
  readonly cycleExact: boolean;
  private readonly modules = new Map<string, ByteReader>();

  constructor(bytes: Uint8Array) {
    const file = new ByteReader(bytes).expect(VSF_MAGIC, "a VICE snapshot").skip(2);
    const name = (): string => file.latin1(16).split("\0")[0];
    const machine = name();
    if (machine !== "C64" && machine !== "C64SC") {
      throw unsupported(`this snapshot is of a ${machine.replace(/[^ -~]/g, "?")}`, {
        remedy: "save one in x64sc or x64",
      });
    }
    this.cycleExact = machine === "C64SC";
    if (hasMagic(bytes, VERSION_MAGIC, file.position)) file.skip(VERSION_MAGIC.length + 8);
    while (file.remaining >= MODULE_HEADER_SIZE) {
      this.modules.set(name(), file.chunk(file.skip(2).u32le() - MODULE_HEADER_SIZE));
    }
  }

  find(...names: string[]): ByteReader | undefined {
    return names
      .map((name) => this.modules.get(name))
      .find(Boolean)
      ?.seek(0);
  }

  /** The first that it has of a module's names. */
  module(...names: string[]): ByteReader {
    const found = this.find(...names);
    if (!found) throw badInput(`the snapshot has no ${names[0]} module`, { remedy: "the file is cut off or damaged" });
    return found;
  }

  get processor(): ByteReader {
    return this.module("MAINCPU", "MAINC64CPU");
  }

  get videoChip(): ByteReader {
    return this.module("VIC-II", "VIC-IISC");
  }

  /** Cycle counts grew from four bytes to eight in VICE 3.6, and the processor's module with them. */
  get clockSize(): number {
    return this.processor.length >= 71 ? 8 : 4;
  }

  /** Only x64sc says. */
  get model(): "pal" | "ntsc" | undefined {
    if (!this.cycleExact) return undefined;
    return NTSC_CHIPS.includes(this.videoChip.u8()) ? "ntsc" : "pal";
  }

  /** They are there if "save ROMs" was ticked. */
  get roms(): Roms | undefined {
    const module = this.find("C64ROM");
    module?.seek(module.length - 0x5000);
    return module && { kernal: module.bytes(0x2000), basic: module.bytes(0x2000), characters: module.bytes(0x1000) };
  }

  get cartridge(): CartridgeImage | undefined {
    if (!this.find("C64CART")?.u8()) return undefined;
    const memory = this.module("C64MEM").skip(2);
    const lines = { exrom: memory.u8() !== 0, game: memory.u8() !== 0 };
    const plain = this.find("CARTGENERIC");
    const easyFlash = this.find("CARTEF")?.skip(3 + 256);
    const banks = (module: ByteReader, count: number): Uint8Array[] =>
      Array.from({ length: count }, () => module.window(CARTRIDGE_BANK_SIZE));
    if (plain) return { kind: "plain", ...lines, low: banks(plain, 1), high: banks(plain, plain.remaining ? 1 : 0) };
    if (easyFlash) return { kind: "easyflash", ...lines, low: banks(easyFlash, 64), high: banks(easyFlash, 64) };
    if (!lines.exrom && !lines.game) return undefined;
    throw unsupported("the snapshot's cartridge is neither a plain one nor EasyFlash", {
      remedy: "save it without one",
    });
  }
}
