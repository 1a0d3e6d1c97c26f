// RAM, ROMs and the PLA: what answers in each 4 KB page, for the processor and for the VIC-II.

import type { Cartridge } from "./cartridge.ts";
import { ProcessorPort } from "./processor-port.ts";
import { VideoMemory } from "./vic/video-memory.ts";

export interface Roms {
  /** 8 KB each. */
  kernal: Uint8Array;
  basic: Uint8Array;
  /** 4 KB. */
  characters: Uint8Array;
}

const PAGE_SIZE = 0x1000;
const LORAM = 0b001;
const HIRAM = 0b010;
const CHAREN = 0b100;

function pagesOf(bytes: Uint8Array): Uint8Array[] {
  return Array.from({ length: bytes.length / PAGE_SIZE }, (_, i) => bytes.subarray(i * PAGE_SIZE, (i + 1) * PAGE_SIZE));
}

export class Memory {
  static readonly STATE = ["ram", "colorRam", "videoBank"] as const;

  ram = new Uint8Array(0x10000);
  colorRam: Uint8Array;
  /** 0 to 3, from CIA 2. */
  videoBank = 0;
  readonly port = new ProcessorPort();
  readonly video = new VideoMemory();
  readonly cartridge: Cartridge;

  /** What the processor reads in each page, unless `notMemory` has the page's bit. */
  private readonly pages: Uint8Array[];
  /** A bit for each page that is I/O, or where nothing answers. */
  private notMemory = 0;
  /** A bit for each page where a write does not reach RAM. */
  private notWritable = 0;
  /** A bit for each page that shows the KERNAL or BASIC. */
  private firmwarePages = 0;

  private readonly ramPages = pagesOf(this.ram);
  private readonly kernal: Uint8Array[];
  private readonly basic: Uint8Array[];
  private readonly characters: Uint8Array;

  constructor(roms: Roms, cartridge: Cartridge) {
    this.kernal = pagesOf(roms.kernal);
    this.basic = pagesOf(roms.basic);
    this.characters = roms.characters;
    this.cartridge = cartridge;
    this.colorRam = this.video.colorRam;
    this.pages = [...this.ramPages];
    // The stripes that common RAM chips wake up with.
    for (let at = 0; at < this.ram.length; at++) this.ram[at] = (((at + 2) >> 2) ^ (at >> 14)) & 1 ? 0xff : 0;
    this.remap();
  }

  isMemory(address: number): boolean {
    return address > 1 && ((this.notMemory >> (address >> 12)) & 1) === 0;
  }

  isWritable(address: number): boolean {
    return address > 1 && ((this.notWritable >> (address >> 12)) & 1) === 0;
  }

  read(address: number): number {
    return this.pages[address >> 12][address & 0xfff];
  }

  isFirmware(address: number): boolean {
    return ((this.firmwarePages >> (address >> 12)) & 1) === 1;
  }

  /** Call after a change to the port, the video bank or the cartridge's lines. */
  remap(): void {
    const { exrom, game } = this.cartridge;
    const ultimax = game && !exrom;
    for (let page = 8; page < 16; page++) this.pages[page] = this.ramPages[page];
    this.firmwarePages = 0;
    if (ultimax) this.mapUltimax();
    else this.mapNormally();

    const { video, videoBank } = this;
    for (let page = 0; page < 4; page++) video.pages[page] = this.ramPages[videoBank * 4 + page];
    video.romPages = ultimax || videoBank & 1 ? 0 : 0b0010;
    if (video.romPages) video.pages[1] = this.characters;
    if (ultimax) video.pages[3] = this.pages[0xf];
  }

  private mapNormally(): void {
    const { cartridge } = this;
    const lines = this.port.data | ~this.port.direction;
    const both = (lines & (LORAM | HIRAM)) === (LORAM | HIRAM);
    const either = (lines & (LORAM | HIRAM)) !== 0;
    if (both && cartridge.exrom) this.show(0x8, pagesOf(cartridge.low));
    if (lines & HIRAM && cartridge.game) this.show(0xa, pagesOf(cartridge.high));
    else if (both) this.show(0xa, this.basic);
    if (lines & HIRAM) this.show(0xe, this.kernal);
    if (cartridge.game ? lines & HIRAM : either) this.pages[0xd] = this.characters;
    this.notMemory = this.notWritable = either && lines & CHAREN ? 1 << 0xd : 0;
  }

  /** The cartridge takes the KERNAL's place, and only 4 KB of RAM are left. */
  private mapUltimax(): void {
    this.show(0x8, pagesOf(this.cartridge.low));
    this.show(0xe, pagesOf(this.cartridge.high));
    this.notMemory = 0b0011_1100_1111_1110;
    this.notWritable = 0b1111_1111_1111_1110;
  }

  private show(page: number, rom: Uint8Array[]): void {
    this.pages[page] = rom[0];
    this.pages[page + 1] = rom[1];
    if (rom === this.kernal || rom === this.basic) this.firmwarePages |= 0b11 << page;
  }
}
