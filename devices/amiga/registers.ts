/** The custom chips' registers, as offsets from $DFF000, and their bits, by the hardware manual's names. */

export const DMACONR = 0x002;
export const VPOSR = 0x004;
export const VHPOSR = 0x006;
export const JOY0DAT = 0x00a;
export const JOY1DAT = 0x00c;
export const CLXDAT = 0x00e;
export const ADKCONR = 0x010;
export const POT0DAT = 0x012;
export const POT1DAT = 0x014;
export const POTGOR = 0x016;
export const SERDATR = 0x018;
export const DSKBYTR = 0x01a;
export const INTENAR = 0x01c;
export const INTREQR = 0x01e;
export const DSKPTH = 0x020;
export const DSKPTL = 0x022;
export const DSKLEN = 0x024;
export const VPOSW = 0x02a;
export const COPCON = 0x02e;
export const SERDAT = 0x030;
export const POTGO = 0x034;
export const JOYTEST = 0x036;
export const BLTCON0 = 0x040;
export const BLTCON1 = 0x042;
export const BLTAFWM = 0x044;
export const BLTALWM = 0x046;
export const BLTCPTH = 0x048;
export const BLTSIZE = 0x058;
export const BLTCON0L = 0x05a;
export const BLTSIZV = 0x05c;
export const BLTSIZH = 0x05e;
export const BLTCMOD = 0x060;
export const BLTCDAT = 0x070;
export const BLTBDAT = 0x072;
export const BLTADAT = 0x074;
export const DENISEID = 0x07c;
export const DSKSYNC = 0x07e;
export const COP1LCH = 0x080;
export const COP2LCH = 0x084;
export const COP2LCL = 0x086;
export const COPJMP1 = 0x088;
export const COPJMP2 = 0x08a;
export const DIWSTRT = 0x08e;
export const DIWSTOP = 0x090;
export const DDFSTRT = 0x092;
export const DDFSTOP = 0x094;
export const DMACON = 0x096;
export const CLXCON = 0x098;
export const INTENA = 0x09a;
export const INTREQ = 0x09c;
export const ADKCON = 0x09e;
export const AUD0LCH = 0x0a0;
export const BPL1PTH = 0x0e0;
export const BPLCON0 = 0x100;
export const BPLCON1 = 0x102;
export const BPLCON2 = 0x104;
export const BPLCON3 = 0x106;
export const BPL1MOD = 0x108;
export const BPL2MOD = 0x10a;
export const BPLCON4 = 0x10c;
export const BPL1DAT = 0x110;
export const SPR0PTH = 0x120;
export const SPR0POS = 0x140;
export const COLOR00 = 0x180;
export const DIWHIGH = 0x1e4;
export const FMODE = 0x1fc;

/** Offsets within a sprite's four registers. */
export const SPRITE = { POS: 0, CTL: 2, DATA: 4, DATB: 6 } as const;

/** Bits of DMACON. */
export const DMA = {
  DSKEN: 0x0010,
  SPREN: 0x0020,
  BLTEN: 0x0040,
  COPEN: 0x0080,
  BPLEN: 0x0100,
  DMAEN: 0x0200,
  BLTPRI: 0x0400,
  BZERO: 0x2000,
  BBUSY: 0x4000,
} as const;

/** Bits of INTENA and INTREQ. */
export const INTERRUPT = {
  TBE: 0x0001,
  DSKBLK: 0x0002,
  PORTS: 0x0008,
  VERTB: 0x0020,
  BLIT: 0x0040,
  AUD0: 0x0080,
  DSKSYN: 0x1000,
  EXTER: 0x2000,
  INTEN: 0x4000,
} as const;

/** Bits of BPLCON0. */
export const DISPLAY = {
  ECSENA: 0x0001,
  LACE: 0x0004,
  BPU3: 0x0010,
  SHRES: 0x0040,
  COLOR: 0x0200,
  DBLPF: 0x0400,
  HOMOD: 0x0800,
  HIRES: 0x8000,
} as const;

/** Bit 15 says whether the other set bits are to be set or cleared. */
export function setOrClear(bits: number, value: number): number {
  return value & 0x8000 ? bits | (value & 0x7fff) : bits & ~value;
}

/** A pointer after a write to one of its two registers. The high word is the one at a multiple of four. */
export function withPointerHalf(pointer: number, register: number, value: number): number {
  return register & 2 ? (pointer & ~0xffff) | (value & 0xfffe) : (pointer & 0xffff) | ((value & 0x1f) << 16);
}
