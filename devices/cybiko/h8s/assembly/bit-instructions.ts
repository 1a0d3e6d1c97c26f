/** Instructions on one bit. On memory, the words that give the address come before the register form's word. */
import { read, write } from "./bus";
import { carry, setCarry, setZeroBy, test } from "./flags";
import { check } from "./host";
import { er, fetch, get, put } from "./registers";
import { BYTE } from "./shared";
import { absoluteAddress, TOP_PAGE } from "./transfers";

const UNCHANGED = -1;

export function bitInRegister(opcode: i32): void {
  const result = operateOnBit(opcode, get(BYTE, opcode) >>> BYTE);
  if (result !== UNCHANGED) put(BYTE, opcode, result << BYTE);
}

/** The first word is 6A for @aa:16 and @aa:32, 7C or 7D for @ERn, and 7E or 7F for @aa:8. It says if a write follows. */
export function bitInMemory(first: i32): void {
  const isAbsolute = first < 0x7000;
  const address = isAbsolute ? absoluteAddress(first) : first & 0x200 ? TOP_PAGE | first : er(first >> 4);
  const writes = (first & (isAbsolute ? 8 : 0x100)) !== 0;
  const result = operateOnBit(fetch(), read(BYTE, address) >>> BYTE);
  check(writes === (result !== UNCHANGED));
  if (writes) write(BYTE, address, result << BYTE);
}

export function testAndSet(): void {
  const opcode = fetch();
  check((opcode & 0xff8f) === 0x7b0c);
  const address = er(opcode >> 4);
  write(BYTE, address, test(read(BYTE, address)) | (1 << 31));
}

/** Gives the new byte, or UNCHANGED if the instruction only sets flags. */
function operateOnBit(opcode: i32, byte: i32): i32 {
  const operation = opcode >> 8;
  const index = (operation <= 0x63 ? get(BYTE, opcode >> 4) >>> BYTE : opcode >> 4) & 7;
  const mask = 1 << index;
  // The BIxx forms set bit 7, which lands in the sign as the flags have it.
  const inversion = opcode << 24;
  const bit = (byte << (31 - index)) ^ inversion;
  switch (operation) {
    case 0x60: // BSET
    case 0x70:
      return byte | mask;
    case 0x61: // BNOT
    case 0x71:
      return byte ^ mask;
    case 0x62: // BCLR
    case 0x72:
      return byte & ~mask;
    case 0x67: // BST, BIST
      return (carry ^ inversion) < 0 ? byte | mask : byte & ~mask;
    case 0x63: // BTST
    case 0x73:
      setZeroBy(byte & mask);
      break;
    case 0x74: // BOR, BIOR
      setCarry(carry | bit);
      break;
    case 0x75: // BXOR, BIXOR
      setCarry(carry ^ bit);
      break;
    case 0x76: // BAND, BIAND
      setCarry(carry & bit);
      break;
    case 0x77: // BLD, BILD
      setCarry(bit);
      break;
    default:
      check(false);
  }
  return UNCHANGED;
}
