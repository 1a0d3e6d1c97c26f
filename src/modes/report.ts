import { type Picture, type Rectangle, type RgbaPicture, rgbaPicture, type Size } from "../picture/picture.ts";
import { toRgba } from "../picture/pixels.ts";
import type { Mode, Violation } from "./mode.ts";

/** The report is enlarged until it is about this long or wide. */
const COMFORTABLE_SIZE = 1280;
const LARGEST_SCALE = 12;
const MOST_PIXELS = 40_000_000;

// Red between white and black stands out on any art.
const OUTLINE = [0x000000, 0xffffff, 0xff1040, 0xff1040];
const CHECKERS = [0x66, 0x99];

/** An enlarged copy in which what offends keeps its colours and is outlined, and the rest is dimmed. */
export function drawReport(picture: Picture, violations: readonly Violation[], mode: Mode): Picture {
  const { width, height } = picture;
  const comfortable = Math.floor(COMFORTABLE_SIZE / Math.max(width, height));
  const affordable = Math.floor(Math.sqrt(MOST_PIXELS / (width * height)));
  const scale = Math.max(1, Math.min(Math.max(3, comfortable), affordable, LARGEST_SCALE));
  const areas = violations.flatMap(({ area }) => area ?? []);
  const offending = areas.length ? cover(picture, areas) : undefined;
  const report = enlarge(toRgba(picture), scale, offending, scale > 2 ? mode.cell : undefined);
  const enlarged = areas.map(({ x, y, width, height }) => ({
    x: x * scale,
    y: y * scale,
    width: width * scale,
    height: height * scale,
  }));
  // Ring by ring, so that no outline's dark edge cuts through its neighbour's red.
  OUTLINE.forEach((color, ring) => {
    for (const area of enlarged) frame(report, area, OUTLINE.length - 1 - ring, color);
    const whole = { x: 0, y: 0, width: report.width, height: report.height };
    if (violations.length && !areas.length) frame(report, whole, ring + 1 - OUTLINE.length, OUTLINE[ring]);
  });
  return report;
}

function cover({ width, height }: Size, areas: readonly Rectangle[]): Uint8Array {
  const covered = new Uint8Array(width * height);
  for (const area of areas) {
    for (let y = area.y; y < area.y + area.height; y++)
      covered.fill(1, y * width + area.x, y * width + area.x + area.width);
  }
  return covered;
}

function enlarge(
  source: RgbaPicture,
  scale: number,
  offending: Uint8Array | undefined,
  cell: Size | undefined,
): RgbaPicture {
  const [width, height] = [source.width * scale, source.height * scale];
  const rgba = new Uint8Array(width * height * 4).fill(255);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += 4) {
      const from = Math.floor(y / scale) * source.width + Math.floor(x / scale);
      const opacity = source.rgba[from * 4 + 3] / 255;
      const behind = CHECKERS[((x >> 2) ^ (y >> 2)) & 1] * (1 - opacity);
      const onGrid = cell && (x % (cell.width * scale) === 0 || y % (cell.height * scale) === 0);
      for (let channel = 0; channel < 3; channel++) {
        let level = source.rgba[from * 4 + channel] * opacity + behind;
        if (offending && !offending[from]) level = level * 0.45 + 16;
        rgba[to + channel] = Math.round(onGrid ? level * 0.8 + 26 : level);
      }
    }
  }
  return rgbaPicture(width, height, rgba);
}

/** A line one pixel thick, `outset` pixels outside the area's own edge pixels. */
function frame({ width, height, rgba }: RgbaPicture, area: Rectangle, outset: number, color: number): void {
  const [left, right] = [area.x - outset, area.x + area.width - 1 + outset];
  const [top, bottom] = [area.y - outset, area.y + area.height - 1 + outset];
  const plot = (x: number, y: number): void => {
    if (x >= 0 && y >= 0 && x < width && y < height) rgba.set([color >> 16, color >> 8, color], (y * width + x) * 4);
  };
  for (let x = left; x <= right; x++) for (const y of [top, bottom]) plot(x, y);
  for (let y = top; y <= bottom; y++) for (const x of [left, right]) plot(x, y);
}
