// A cartridge: banks of ROM at $8000 and $A000 (or $E000), and the two lines that tell the C64 where to map them.
// EasyFlash is read-only: its flash chips cannot be programmed.

export const CARTRIDGE_BANK_SIZE = 0x2000;

export type CartridgeKind = "plain" | "ocean" | "magic-desk" | "easyflash";

export interface CartridgeImage {
  kind: CartridgeKind;
  /** Whether it pulls these lines low at power-on. */
  exrom: boolean;
  game: boolean;
  /** 8 KB each, by bank number. */
  low: readonly (Uint8Array | undefined)[];
  high: readonly (Uint8Array | undefined)[];
}

const NO_CARTRIDGE: CartridgeImage = { kind: "plain", exrom: false, game: false, low: [], high: [] };
const IO_2 = 0xdf00;

export class Cartridge {
  static readonly STATE = ["exrom", "game", "bank", "ram"] as const;

  exrom: boolean;
  game: boolean;
  bank = 0;
  ram = new Uint8Array(0x100);
  private readonly image: CartridgeImage;
  private readonly erased = new Uint8Array(CARTRIDGE_BANK_SIZE).fill(0xff);

  constructor(image = NO_CARTRIDGE) {
    this.image = image;
    this.exrom = image.exrom;
    this.game = image.game;
  }

  get low(): Uint8Array {
    const { low, high, kind } = this.image;
    return low[this.bank] ?? (kind === "ocean" ? high[this.bank] : undefined) ?? this.erased;
  }

  get high(): Uint8Array {
    // Ocean's board has one ROM, which answers at both addresses.
    return this.image.kind === "ocean" ? this.low : (this.image.high[this.bank] ?? this.erased);
  }

  /** $DE00 to $DFFF. Undefined where nothing answers. */
  read(address: number): number | undefined {
    return this.image.kind === "easyflash" && address >= IO_2 ? this.ram[address & 0xff] : undefined;
  }

  write(address: number, value: number): void {
    const { kind, low, high } = this.image;
    if (kind === "plain") return;
    if (address >= IO_2) {
      this.ram[address & 0xff] = value;
    } else if (kind === "easyflash" && address & 2) {
      this.exrom = (value & 0b010) !== 0;
      this.game = (value & 0b101) !== 0b100;
    } else {
      const banks = kind === "easyflash" ? 64 : Math.max(low.length, high.length);
      this.bank = value & ((1 << (32 - Math.clz32(banks - 1))) - 1);
      if (kind === "magic-desk") this.exrom = value < 0x80;
    }
  }
}
