// GrafX2's calls for pixels, sizes, layers and colours.
import { checkSize, type Limits } from "../core/limits.ts";
import { rgb } from "../picture/color.ts";
import { type Arguments, type HostFunction, ScriptFailure } from "./lua.ts";
import type { Page } from "./page.ts";
import { drawFilledRectangle, drawLine, drawRound } from "./shapes.ts";

export interface Pages {
  picture: Page;
  brush: Page;
  spare: Page;
}

const LARGEST_SIDE = 10_000;

const level = (args: Arguments, index: number): number => Math.min(255, Math.max(0, args.integer(index)));
const channels = (color: number): number[] => [color >> 16, (color >> 8) & 255, color & 255];
const colorOf = (page: Page, args: Arguments): number[] => channels(page.palette[args.integer(1) & 255]);

export function paintingCalls({ picture, brush, spare }: Pages, limits: Limits): Record<string, HostFunction> {
  let backup = picture.copy();
  const brushBackup = brush.copy();
  const pens = { fore: Math.min(1, picture.colors - 1), back: brush.clearIndex };
  const finalize = (): void => {
    backup = picture.copy();
  };

  const get =
    (page: Page): HostFunction =>
    (args) =>
      page.get(args.integer(1), args.integer(2));
  const put =
    (page: Page): HostFunction =>
    (args) =>
      page.put(args.integer(1), args.integer(2), args.integer(3));
  const resize = (page: Page, args: Arguments): void => {
    const [width, height] = [args.integer(1), args.integer(2)];
    if (Math.min(width, height) < 1 || Math.max(width, height) > LARGEST_SIDE)
      throw new ScriptFailure(`the size cannot be ${width}x${height}`);
    checkSize(limits, width, height, page.layers.length);
    page.resize(width, height);
  };
  const select = (page: Page, args: Arguments): void => {
    const layer = page.layers[args.integer(1)];
    if (!layer) throw new ScriptFailure(`there is no layer ${args.integer(1)}`);
    page.pixels = layer;
  };
  const corners = (args: Arguments): [number, number, number, number, number] => [
    args.integer(1),
    args.integer(2),
    args.integer(3),
    args.integer(4),
    args.integer(5),
  ];

  return {
    getpicturesize: () => [picture.width, picture.height],
    setpicturesize: (args) => resize(picture, args),
    getpicturepixel: get(picture),
    getlayerpixel: get(picture),
    getbackuppixel: (args) => backup.get(args.integer(1), args.integer(2)),
    putpicturepixel: put(picture),
    clearpicture: (args) => void picture.pixels.fill(args.integer(1)),
    drawline: (args) => drawLine(picture, ...corners(args)),
    drawfilledrect: (args) => drawFilledRectangle(picture, ...corners(args)),
    drawcircle: (args) => drawRound(picture, args.integer(1), args.integer(2), args.number(3), args.integer(4), false),
    drawdisk: (args) => drawRound(picture, args.integer(1), args.integer(2), args.number(3), args.integer(4), true),
    finalizepicture: finalize,
    getlayercount: () => picture.layers.length,
    selectlayer(args) {
      select(picture, args);
      select(backup, args);
    },

    getbrushsize: () => [brush.width, brush.height],
    setbrushsize(args) {
      resize(brush, args);
      brush.pixels.fill(pens.back);
    },
    getbrushpixel: (args) => brush.get(args.integer(1), args.integer(2), pens.back),
    getbrushbackuppixel: (args) => brushBackup.get(args.integer(1), args.integer(2), pens.back),
    putbrushpixel: put(brush),
    getbrushtransparentcolor: () => pens.back,

    getsparepicturesize: () => [spare.width, spare.height],
    setsparepicturesize: (args) => resize(spare, args),
    getsparepicturepixel: get(spare),
    getsparelayerpixel: get(spare),
    putsparepicturepixel: put(spare),
    getsparelayercount: () => spare.layers.length,
    selectsparelayer: (args) => select(spare, args),
    getsparecolor: (args) => colorOf(spare, args),
    setsparecolor: (args) => setColor(spare, args),
    getsparetranscolor: () => spare.clearIndex,

    getcolor: (args) => colorOf(picture, args),
    getbackupcolor: (args) => colorOf(backup, args),
    setcolor: (args) => setColor(picture, args),
    matchcolor: (args) => nearest(picture, level(args, 1), level(args, 2), level(args, 3), 0),
    matchcolor2: (args) =>
      nearest(picture, level(args, 1), level(args, 2), level(args, 3), args.count() > 3 ? args.number(4) : 0.25),
    gettranscolor: () => picture.clearIndex,
    getforecolor: () => pens.fore,
    getbackcolor: () => pens.back,
    setforecolor(args) {
      pens.fore = args.integer(1) & 255;
    },
    setbackcolor(args) {
      pens.back = args.integer(1) & 255;
    },
  };
}

function setColor(page: Page, args: Arguments): void {
  const index = args.integer(1) & 255;
  page.palette[index] = rgb(level(args, 2), level(args, 3), level(args, 4));
  page.colors = Math.max(page.colors, index + 1);
}

const weighed = (red: number, green: number, blue: number): number =>
  Math.sqrt((0.26 * red) ** 2 + (0.55 * green) ** 2 + (0.19 * blue) ** 2);

/** The closest entry, with a share of the distance given to brightness alone. */
function nearest({ palette, colors }: Page, red: number, green: number, blue: number, brightnessShare: number): number {
  const brightness = weighed(red, green, blue);
  let best = 0;
  for (let i = 0, least = Number.POSITIVE_INFINITY; i < colors && least > 0; i++) {
    const r = palette[i] >> 16;
    const g = (palette[i] >> 8) & 255;
    const b = palette[i] & 255;
    let distance = weighed(r - red, g - green, b - blue);
    if (brightnessShare !== 0) distance += brightnessShare * (Math.abs(weighed(r, g, b) - brightness) - distance);
    if (distance >= least) continue;
    least = distance;
    best = i;
  }
  return best;
}
