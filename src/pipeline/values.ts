// Sizes, areas and colours, which users give as objects or as text.
import { usage } from "../core/errors.ts";
import { parseColor } from "../picture/color.ts";
import type { Rectangle, Size } from "../picture/picture.ts";
import type { ColorChoice } from "./options.ts";

const COLOR_NAMES = new Map(Object.entries({ black: "000", white: "fff", magenta: "f0f" }));

function readNumbers(name: string, text: string, shape: string, least: readonly number[]): number[] {
  const parts = text.trim().split(/\s*[x,×]\s*/i);
  if (parts.length === least.length && parts.every((part, i) => /^\d{1,9}$/.test(part) && Number(part) >= least[i])) {
    return parts.map(Number);
  }
  throw usage(`${name} cannot be "${text}"`, { remedy: `give ${shape}` });
}

/** One number stands for both sides. */
export function readSize(name: string, size: Size | number | string): Size {
  const text = typeof size === "object" ? `${size.width}x${size.height}` : String(size).replace(/^\d+$/, "$&x$&");
  const [width, height] = readNumbers(name, text, "WIDTHxHEIGHT, such as 32x24", [1, 1]);
  return { width, height };
}

export function readRectangle(name: string, area: Rectangle | string): Rectangle {
  const text = typeof area === "object" ? [area.x, area.y, area.width, area.height].join() : String(area);
  const [x, y, width, height] = readNumbers(name, text, "X,Y,WIDTH,HEIGHT, such as 0,0,160,100", [0, 0, 1, 1]);
  return { x, y, width, height };
}

export function readColor(name: string, choice: ColorChoice | undefined): number | undefined {
  if (typeof choice !== "string") return choice;
  const color = parseColor(COLOR_NAMES.get(choice.toLowerCase()) ?? choice);
  if (color === undefined) throw usage(`${name} cannot be "${choice}"`, { remedy: "give a colour as #rrggbb" });
  return color;
}
