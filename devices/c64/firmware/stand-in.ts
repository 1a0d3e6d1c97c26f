import type { Roms } from "../memory.ts";
import { standInFont } from "./font.ts";
import { ENTRIES, SEGMENTS } from "./rom.generated.ts";

/** What fills the gaps, so that the processor stops there. */
const JAM = 0x02;

const ENTRY_ADDRESSES = new Set<number>(Object.values(ENTRIES));
const WAIT_LOOP_SIZE = 8;

let font: Uint8Array | undefined;

/** Whether the stand-in does at this address what Commodore's ROMs do. */
export function isEntry(address: number): boolean {
  return (
    ENTRY_ADDRESSES.has(address) || (address >= ENTRIES.WAIT_FOR_KEY && address < ENTRIES.WAIT_FOR_KEY + WAIT_LOOP_SIZE)
  );
}

/** Our own firmware, for programs that need no more than the usual calls. Its source is in rom/. */
export function standInRoms(): Roms {
  const memory = new Uint8Array(0x10000).fill(JAM);
  for (const [address, base64] of SEGMENTS) {
    memory.set(
      Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)),
      address,
    );
  }
  font ??= standInFont();
  return { basic: memory.slice(0xa000, 0xc000), kernal: memory.slice(0xe000), characters: font };
}
