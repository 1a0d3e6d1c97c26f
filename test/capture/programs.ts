/** A C64 program whose code starts at $080D, behind `10 SYS 2061`. */
export const prg = (...code) =>
  Uint8Array.of(1, 8, 11, 8, 10, 0, 0x9e, ...Buffer.from("2061"), 0, 0, 0, ...code.flat());

const WAIT_FOR_BOTTOM = [0xad, 0x11, 0xd0, 0x30, 0xfb, 0xad, 0x11, 0xd0, 0x10, 0xfb];

export const LOOP = 0x0812;
export const FIRED = 0x082a;
export const COUNTER = 0xfb;

/** Counts frames at $FB and shows the count as its background. Fire turns the border red. */
export const counter = prg(
  [0x78, 0xa9, 0x00, 0x85, COUNTER], // sei, lda #0, sta counter
  WAIT_FOR_BOTTOM,
  [0xe6, COUNTER, 0xa5, COUNTER, 0x8d, 0x21, 0xd0], // inc counter, lda counter, sta $d021
  [0xa9, 0x10, 0x2c, 0x00, 0xdc], // lda #16, bit $dc00
  [0xd0, 0xe8], // bne loop
  [0xa9, 0x02, 0x8d, 0x20, 0xd0, 0x4c, 0x12, 0x08], // lda #2, sta $d020, jmp loop
);

/** Turns the background green and ends with a status. */
export const exiting = (status) => prg([0xa9, 5, 0x8d, 0x21, 0xd0, 0xa9, status, 0x8d, 0xff, 0xd7, 0x4c, 0x17, 0x08]);
