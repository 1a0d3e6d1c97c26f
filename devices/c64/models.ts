/** A television standard, and the VIC-II that was made for it. */
export interface C64Model {
  name: "pal" | "ntsc";
  /** Cycles a second. */
  clockRate: number;
  /** The mains frequency, which drives the CIAs' clocks. */
  mainsRate: number;
  cyclesPerLine: number;
  lines: number;
  /** The part of the raster that a monitor shows, as VICE crops it. NTSC's runs on past line 0. */
  firstVisibleLine: number;
  visibleLines: number;
  pixelAspect: number;
}

/** The 6569. */
export const PAL: C64Model = {
  name: "pal",
  clockRate: 985_248,
  mainsRate: 50,
  cyclesPerLine: 63,
  lines: 312,
  firstVisibleLine: 16,
  visibleLines: 272,
  pixelAspect: 0.9365,
};

/** The 6567R8. */
export const NTSC: C64Model = {
  name: "ntsc",
  clockRate: 1_022_727,
  mainsRate: 60,
  cyclesPerLine: 65,
  lines: 263,
  firstVisibleLine: 28,
  visibleLines: 247,
  pixelAspect: 0.75,
};
