// A cartridge image: a header, then a packet for each ROM chip. Numbers are big-endian.

import { CARTRIDGE_BANK_SIZE, type CartridgeImage, type CartridgeKind } from "../../../devices/c64/cartridge.ts";
import { ByteReader } from "../../binary/reader.ts";
import { unsupported } from "../../core/errors.ts";
import { hex } from "../../core/text.ts";
import { CRT_MAGIC } from "./sniff.ts";

const HEADER_SIZE = 0x40;
const CHIP_HEADER_SIZE = 0x10;
const MOST_BANKS = 128;
const KINDS: Readonly<Record<number, CartridgeKind>> = { 0: "plain", 5: "ocean", 19: "magic-desk", 32: "easyflash" };

export function readCrt(bytes: Uint8Array): CartridgeImage {
  const file = new ByteReader(bytes).expect(CRT_MAGIC, "a C64 cartridge image");
  // Some tools wrote $20 for a header of the usual size.
  const headerSize = Math.max(file.u32be(), HEADER_SIZE);
  const hardware = file.skip(2).u16be();
  const [exrom, game] = [file.u8() === 0, file.u8() === 0];
  const kind = KINDS[hardware];
  if (!kind) {
    throw unsupported(`cartridge hardware type ${hardware} is not emulated`, {
      remedy: "use a plain, Ocean, Magic Desk or EasyFlash cartridge",
    });
  }

  const low: Uint8Array[] = [];
  const high: Uint8Array[] = [];
  file.seek(headerSize);
  do {
    const { bank, address, data } = readChip(file);
    (address === 0x8000 ? low : high)[bank] = mirrored(data.subarray(0, CARTRIDGE_BANK_SIZE));
    if (data.length > CARTRIDGE_BANK_SIZE) high[bank] = mirrored(data.subarray(CARTRIDGE_BANK_SIZE));
  } while (file.remaining >= CHIP_HEADER_SIZE);

  // The banked kinds set the lines themselves, and their headers are often wrong.
  if (kind === "plain") return { kind, exrom, game, low, high };
  return {
    kind,
    exrom: kind !== "easyflash",
    game: kind === "easyflash" || (kind === "ocean" && low.length <= 32),
    low,
    high,
  };
}

function readChip(file: ByteReader): { bank: number; address: number; data: Uint8Array } {
  const packetSize = file.expect("CHIP", "a cartridge's ROM packet").u32be();
  const [bank, address, size] = [file.skip(2).u16be(), file.u16be(), file.u16be()];
  const room = address === 0x8000 ? 2 * CARTRIDGE_BANK_SIZE : CARTRIDGE_BANK_SIZE;
  if (bank >= MOST_BANKS || ![0x8000, 0xa000, 0xe000, 0xf000].includes(address) || size === 0 || size > room) {
    throw file.error(`a ROM of ${size} bytes cannot be at ${hex(address)} in bank ${bank}`, "the file is damaged");
  }
  const data = file.window(size);
  file.skip(Math.min(file.remaining, Math.max(0, packetSize - CHIP_HEADER_SIZE - size)));
  return { bank, address, data };
}

/** A small chip answers again and again across its 8 KB. */
function mirrored(chip: Uint8Array): Uint8Array {
  const bank = new Uint8Array(CARTRIDGE_BANK_SIZE).fill(0xff);
  const step = 1 << (32 - Math.clz32(chip.length - 1));
  for (let at = 0; at < bank.length; at += step) bank.set(chip, at);
  return bank;
}
