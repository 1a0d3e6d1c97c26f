/** Colours as 0xRRGGBB in sRGB. */
export type Palette = Uint32Array;

export interface Size {
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

export interface Rectangle extends Point, Size {}

/** Where and in what shape a picture or screen is shown. */
export interface Placement {
  /** A pixel's width to its height. Square if absent. */
  aspect?: Point;
  /** The top left corner on the document's canvas. 0,0 if absent. */
  offset?: Point;
}

export interface IndexedPicture extends Size, Placement {
  kind: "indexed";
  /** One byte a pixel, row by row. Every index is within the palette. */
  indices: Uint8Array;
  palette: Palette;
  /** Opacity of each palette entry; entries beyond its end are opaque. */
  paletteAlpha?: Uint8Array;
  /** One byte a pixel, 0 where the pixel is transparent whatever its index. */
  mask?: Uint8Array;
}

export interface RgbaPicture extends Size, Placement {
  kind: "rgba";
  /** Red, green, blue and straight (not premultiplied) alpha, row by row. */
  rgba: Uint8Array;
}

/** Pixels with no hardware constraint. Stages never change a picture in place. */
export type Picture = IndexedPicture | RgbaPicture;

export function indexedPicture(width: number, height: number, indices: Uint8Array, palette: Palette): IndexedPicture {
  return { kind: "indexed", width, height, indices, palette };
}

export function rgbaPicture(width: number, height: number, rgba: Uint8Array): RgbaPicture {
  return { kind: "rgba", width, height, rgba };
}

/** Just the placement fields that are set, for spreading into a derived picture or screen. */
export function placementOf({ aspect, offset }: Placement): Placement {
  return { ...(aspect && { aspect }), ...(offset && { offset }) };
}

export function sizeText({ width, height }: Size): string {
  return `${width}x${height}`;
}

export function sameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}
