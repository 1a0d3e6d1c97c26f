import type { State } from "../state.ts";
import type { System } from "./amiga.ts";
import type { Board } from "./board.ts";
import { SP } from "./m68000/cpu.ts";
import { type MemoryMap, ROM } from "./memory-map.ts";
import { Ram } from "./ram.ts";

function romOf(image: Uint8Array): Ram {
  const rom = new Ram(image.length);
  rom.bytes.set(image);
  return rom;
}

/** The user's own Kickstart, of 256 or 512 KB, which boots the disk by itself. */
export class Kickstart implements System {
  readonly rom: Ram;
  readonly extendedRom: Ram | undefined;

  constructor(image: Uint8Array, extension?: Uint8Array) {
    this.rom = romOf(image);
    this.extendedRom = extension && romOf(extension);
  }

  start(_: Board, { cpu }: MemoryMap): void {
    cpu.registers[SP] = cpu.read(ROM, 4);
    cpu.startAt(cpu.read(ROM + 4, 4));
  }

  intercept(): boolean {
    return false;
  }

  saveState(): State {
    return {};
  }

  loadState(): void {}
}
