import type { Placement, Point } from "../../picture/picture.ts";

export const METRES_PER_INCH = 0.0254;

export const DPI_OPTION = {
  type: "number",
  min: 1,
  max: 100_000,
  description: "Horizontal dots an inch; the vertical figure follows from the pixel aspect",
} as const;

/** Resolutions that are closer than this differ by rounding alone. */
const SQUARE_TOLERANCE = 0.002;
/** Beyond this a ratio is a careless header, such as a picture's size in place of its resolution. */
const WIDEST_ASPECT = 16;
const LARGEST_TERM = 10_000;

/** The pixel aspect that goes with so many pixels to a length, across and down. */
export function aspectFromDensity(across: number, down: number): Placement {
  const ratio = down / across;
  if (!(ratio <= WIDEST_ASPECT && ratio >= 1 / WIDEST_ASPECT) || Math.abs(ratio - 1) < SQUARE_TOLERANCE) return {};
  // Densities are rounded, so a simple ratio that lies within the rounding is the one that was meant.
  const slack = Math.min(across, down) > LARGEST_TERM / 10 ? 1 / Math.min(across, down) : 0;
  return { aspect: nearFraction(ratio, ratio * slack) };
}

/** Whole numbers of pixels to a length, across and down. Without `across`, the smallest that give the aspect. */
export function densityFor(aspect: Point | undefined, across?: number): Point {
  const ratio = aspect ? aspect.x / aspect.y : 1;
  if (across !== undefined) return { x: Math.round(across), y: Math.round(Math.round(across) * ratio) };
  const { x, y } = nearFraction(ratio, 0);
  return { x: y, y: x };
}

/** As {@link densityFor}, for headers that always hold a density: near `usual` if none is asked, keeping the aspect exact. */
export function densityOrUsual(aspect: Point | undefined, across: number | undefined, usual: number): Point {
  const { x, y } = densityFor(aspect, across);
  const scale = across === undefined ? Math.max(1, Math.round(usual / x)) : 1;
  return { x: x * scale, y: y * scale };
}

function nearFraction(ratio: number, tolerance: number): Point {
  let y = 1;
  while (y < LARGEST_TERM && Math.abs(Math.round(ratio * y) / y - ratio) > tolerance + 1e-9) y++;
  return { x: Math.round(ratio * y), y };
}

/** Dots an inch as people write them, from whole dots a metre. */
export function dpiFromMetres(perMetre: number): number {
  const dpi = perMetre * METRES_PER_INCH;
  return Math.abs(dpi - Math.round(dpi)) < METRES_PER_INCH ? Math.round(dpi) : Math.round(dpi * 100) / 100;
}

/** A `dpi` for a document's options, if the figure is one that writers take. */
export function dpiOption(dpi: number): { dpi?: number } {
  return dpi >= DPI_OPTION.min && dpi <= DPI_OPTION.max ? { dpi } : {};
}
