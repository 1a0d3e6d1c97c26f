import type { Palette, Placement, Size } from "../../picture/picture.ts";

/** A colour register that the copper sets before a line. It keeps the colour until it is set again. */
export interface ColorChange {
  line: number;
  register: number;
  /** 0xRRGGBB. */
  color: number;
}

/** Bitplanes of any size, and the registers that show them. */
export interface AmigaScreen extends Size, Placement {
  /** `amiga-sham` is HAM6 with `colorChanges`; screens of the other modes may have them too. */
  mode: "amiga-ocs" | "amiga-aga" | "amiga-ehb" | "amiga-ham6" | "amiga-sham" | "amiga-ham8";
  /** With `ocs` every colour is 12-bit and half-bright halves the nibbles. With `aga` all 24 bits count. */
  chipset: "ocs" | "aga";
  /** Bitplanes, 1 to 8. */
  depth: number;
  /** Whole planes, lowest first, with rows of whole words. HAM's control bits are the two highest, as in an ILBM. */
  planes: Uint8Array;
  /** Colour registers at the top of the picture. Registers beyond its end are black. */
  colors: Palette;
  /** In order of line. */
  colorChanges?: ColorChange[];
  hires: boolean;
  interlaced: boolean;
  /** One more plane, 1 where the picture is opaque. */
  mask?: Uint8Array;
  /** Without a mask, pixels of this value are transparent. */
  transparentIndex?: number;
}
