import { Hd66421, LCD_HEIGHT, LCD_ROW_BYTES, LCD_WIDTH, sendRows } from "../../../devices/cybiko/hd66421.ts";
import { packPixels, unpackPixels } from "../../binary/packed-pixels.ts";
import { usage } from "../../core/errors.ts";
import { rgb } from "../../picture/color.ts";
import { type IndexedPicture, indexedPicture, type Palette, placementOf, type Size } from "../../picture/picture.ts";
import { CYBIKO_PALETTES } from "./palettes.ts";
import { CYBIKO_DEPTHS, type CybikoScreen } from "./screen.ts";

/** The frames that a 13-shade picture alternates between. */
const PHASES = [0, 1, 2, 3];
const DARKEST_SHADE = 12;

/** The pixel value that a shade has in one frame. Over all four, these add up to the shade. */
const valueInPhase = (shade: number, phase: number): number => (Math.min(shade, DARKEST_SHADE) + phase) >> 2;

const roundHalfToEven = (value: number): number => (value % 1 === 0.5 ? 2 * Math.round(value / 2) : Math.round(value));

/** The look of each stored value of a mode (2, 4 or 13 of them), given that of the LCD's four. */
export function cybikoShades(mode: CybikoScreen["mode"], palette: Palette = CYBIKO_PALETTES.grey): Palette {
  if (palette.length < 4) {
    throw usage(`the Cybiko needs a palette of 4 colours, not ${palette.length}`, { remedy: "list them white first" });
  }
  if (mode === "cybiko") return palette.slice(0, 4);
  if (mode === "cybiko-mono") return Uint32Array.of(palette[0], palette[3]);
  return Uint32Array.from({ length: DARKEST_SHADE + 1 }, (_, shade) => {
    const colors = PHASES.map((phase) => palette[valueInPhase(shade, phase)]);
    const mean = (shift: number): number =>
      roundHalfToEven(colors.reduce((sum, color) => sum + ((color >> shift) & 255), 0) / colors.length);
    return rgb(mean(16), mean(8), mean(0));
  });
}

/** Shows a screen on the LCD. The picture's indices are the stored values. */
export function renderCybiko(screen: CybikoScreen, palette?: Palette): IndexedPicture {
  const { mode, width, height } = screen;
  return { ...indexedPicture(width, height, shownValues(screen), cybikoShades(mode, palette)), ...placementOf(screen) };
}

function shownValues(screen: CybikoScreen): Uint8Array {
  const stored = unpackPixels(screen.data, screen.width, screen.height, CYBIKO_DEPTHS[screen.mode]);
  const show = (toValue: (stored: number) => number): Uint8Array => showInPages(stored.map(toValue), screen);
  switch (screen.mode) {
    case "cybiko":
      return showInPages(stored, screen);
    case "cybiko-mono":
      return show((bit) => bit * 3).map((value) => value / 3);
    case "cybiko-xpic":
      return PHASES.map((phase) => show((shade) => valueInPhase(shade, phase))).reduce((sum, frame) =>
        sum.map((value, i) => value + frame[i]),
      );
  }
}

/** Sends pixel values through the controller a panel at a time, and joins what it puts out. */
function showInPages(values: Uint8Array, { width, height }: Size): Uint8Array {
  const lcd = new Hd66421();
  const line = new Uint8Array(LCD_WIDTH);
  const shown = new Uint8Array(values.length);
  for (let top = 0; top < height; top += LCD_HEIGHT) {
    for (let left = 0; left < width; left += LCD_WIDTH) {
      const [across, down] = [Math.min(LCD_WIDTH, width - left), Math.min(LCD_HEIGHT, height - top)];
      const start = (y: number): number => (top + y) * width + left;
      const page = new Uint8Array(across * down);
      for (let y = 0; y < down; y++) page.set(values.subarray(start(y), start(y) + across), y * across);
      sendRows(lcd, packPixels(page, across, down, 2, LCD_ROW_BYTES));
      for (let y = 0; y < down; y++) {
        lcd.scanLine(y, line);
        shown.set(line.subarray(0, across), start(y));
      }
    }
  }
  return shown;
}
