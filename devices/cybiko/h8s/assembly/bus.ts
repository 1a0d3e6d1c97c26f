/** Memory, and the time that reaching it takes. */
import { fetchDevice, readDevice8, readDevice16, writeDevice8, writeDevice16 } from "./host";
import { ADDRESS_MASK, ADDRESS_SPACE_AT, BYTE, LONG, PAGE_BITS, PAGES_AT, WORD } from "./shared";

/** Words ignore the lowest address bit. */
export const WORD_MASK = ADDRESS_MASK & ~1;

/** States since the frame began. */
export let clock = 0;
/** When the processor must pause, so that timers and interrupts can be looked at. */
export let deadline = 0;

export function pauseAt(time: i32): void {
  deadline = time;
}

export function pause(): void {
  pauseAt(0);
}

export function idle(states: i32): void {
  clock += states;
}

/** Spends the time of one access, and says whether it goes to RAM. */
export function access(address: i32): bool {
  const states = i32(load<i8>(address >> PAGE_BITS, PAGES_AT));
  clock += abs(states);
  return states > 0;
}

function ramWord(address: i32): i32 {
  return (i32(load<u8>(address, ADDRESS_SPACE_AT)) << 8) | i32(load<u8>(address, ADDRESS_SPACE_AT + 1));
}

export function fetchAt(address: i32): i32 {
  return access(address) ? ramWord(address) : fetchDevice(address);
}

export function read8(address: i32): i32 {
  return access(address) ? i32(load<u8>(address, ADDRESS_SPACE_AT)) : readDevice8(address);
}

export function read16(address: i32): i32 {
  return access(address) ? ramWord(address) : readDevice16(address);
}

export function write8(address: i32, value: i32): void {
  if (access(address)) store<u8>(address, value, ADDRESS_SPACE_AT);
  else writeDevice8(address, value);
}

export function write16(address: i32, value: i32): void {
  if (access(address)) store<u16>(address, bswap<u16>(u16(value)), ADDRESS_SPACE_AT);
  else writeDevice16(address, value);
}

export function read(size: i32, address: i32): i32 {
  if (size === BYTE) return read8(address & ADDRESS_MASK) << BYTE;
  const high = read16(address & WORD_MASK) << WORD;
  return size === WORD ? high : high | read16((address + 2) & WORD_MASK);
}

export function write(size: i32, address: i32, value: i32): void {
  if (size === BYTE) write8(address & ADDRESS_MASK, value >>> BYTE);
  else write16(address & WORD_MASK, value >>> WORD);
  if (size === LONG) write16((address + 2) & WORD_MASK, value & 0xffff);
}
