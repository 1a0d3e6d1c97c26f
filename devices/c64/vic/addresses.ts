// Where the VIC-II looks within its 16 KB bank. `pointers` is the value of $D018.

import { BMM, ECM } from "./registers.ts";

export const BANK_SIZE = 0x4000;
export const IDLE_ADDRESS = 0x3fff;
/** Extended colour mode holds address lines 9 and 10 low, which is why it has only 64 characters. */
const ECM_ADDRESS_MASK = 0x39ff;
const SPRITE_POINTERS = 0x3f8;

export function matrixAddress(pointers: number, cell: number): number {
  return ((pointers & 0xf0) << 6) | cell;
}

export function graphicsAddress(control1: number, pointers: number, cell: number, code: number, row: number): number {
  const address = control1 & BMM ? ((pointers & 0x08) << 10) | (cell << 3) : ((pointers & 0x0e) << 10) | (code << 3);
  return (control1 & ECM ? address & ECM_ADDRESS_MASK : address) | row;
}

export function idleGraphicsAddress(control1: number): number {
  return control1 & ECM ? ECM_ADDRESS_MASK : IDLE_ADDRESS;
}

/** Whether a graphics fetch, idle or not, could read this address. */
export function mayHoldGraphics(control1: number, pointers: number, address: number): boolean {
  const inGraphics = (((pointers << 10) ^ address) & (control1 & BMM ? 0x2000 : 0x3800)) === 0;
  return inGraphics || address === IDLE_ADDRESS || address === ECM_ADDRESS_MASK;
}

export function spritePointerAddress(pointers: number, sprite: number): number {
  return matrixAddress(pointers, SPRITE_POINTERS | sprite);
}
