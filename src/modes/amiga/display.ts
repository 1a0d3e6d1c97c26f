import { planeRowBytes } from "../../binary/planar.ts";
import { type OptionValues, resolveOptions } from "../../core/options.ts";
import { type Picture, placementOf } from "../../picture/picture.ts";
import { AMIGA_OPTIONS, readPlanes } from "./options.ts";
import type { AmigaScreen } from "./screen.ts";

type Geometry = Pick<AmigaScreen, "chipset" | "depth" | "width" | "height">;

const OCS_HIRES_PLANES = 4;
/** Pixels further from square than this are half as wide, or half as tall. */
const HALVED = 1.5;

const within = (value: number, least: number, most: number): boolean => value >= least && value <= most;

/** The user's word counts first, then the shape of the picture's pixels, then whether it has a screen's size. */
export function readDisplay(
  { chipset, depth, width, height }: Geometry,
  { aspect }: Picture,
  options: OptionValues,
): Pick<AmigaScreen, "hires" | "interlaced"> {
  const asked = resolveOptions(AMIGA_OPTIONS, options);
  const [wide, tall] = [within(width, 640, 768), within(height, 400, 592)];
  const shape = aspect && aspect.x / aspect.y;
  const guess = (hires: boolean, interlaced: boolean): Pick<AmigaScreen, "hires" | "interlaced"> => {
    const possible = chipset === "aga" || depth <= OCS_HIRES_PLANES;
    const shown = asked.hires ?? (hires && possible);
    // Interlace without the hires that was to go with it would squash the picture.
    return { hires: shown, interlaced: asked.interlaced ?? (interlaced && (shown || !hires)) };
  };
  if (shape && shape <= 1 / HALVED) return guess(true, false);
  if (shape && shape >= HALVED) return guess(false, true);
  if (wide && tall) return guess(true, true);
  if (shape) return guess(false, false);
  return guess(wide && within(height, 200, 296), within(width, 320, 384) && (height === 400 || height === 512));
}

/** Completes a screen with what does not depend on how its pixels were chosen. */
export function withDisplay(screen: AmigaScreen, picture: Picture, options: OptionValues): AmigaScreen {
  const depth = Math.max(screen.depth, readPlanes(screen.mode, options) ?? 0);
  let { planes } = screen;
  if (depth > screen.depth) {
    planes = new Uint8Array(planeRowBytes(screen.width) * screen.height * depth);
    planes.set(screen.planes);
  }
  return { ...screen, depth, planes, ...readDisplay({ ...screen, depth }, picture, options), ...placementOf(picture) };
}
