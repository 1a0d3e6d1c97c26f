export function rgb(red: number, green: number, blue: number): number {
  return (red << 16) | (green << 8) | blue;
}

export function grey(level: number): number {
  return level * 0x010101;
}

/** Entry n is grey n. */
export const GREY_RAMP: Uint32Array = new Uint32Array(256).map((_, level) => grey(level));

export function colorText(color: number): string {
  return `#${color.toString(16).padStart(6, "0")}`;
}

/** Reads `#rrggbb` or `#rgb`, with or without the `#`. */
export function parseColor(text: string): number | undefined {
  const digits = /^#?([\da-f]{6}|[\da-f]{3})$/i.exec(text.trim())?.[1];
  if (!digits) return undefined;
  return digits.length === 6 ? Number.parseInt(digits, 16) : fromRgb12(Number.parseInt(digits, 16));
}

/** Widens $0RGB by repeating each nibble, as the Amiga shows it. */
export function fromRgb12(word: number): number {
  return rgb((word >> 8) & 15, (word >> 4) & 15, word & 15) * 17;
}

/** The nearest $0RGB. */
export function toRgb12(color: number): number {
  const nibble = (shift: number): number => Math.round(((color >> shift) & 255) / 17);
  return (nibble(16) << 8) | (nibble(8) << 4) | nibble(0);
}

export function isRgb12(color: number): boolean {
  return (color & 0x0f0f0f) === ((color >> 4) & 0x0f0f0f);
}

// Rounding to 32 bits hides the last-place differences between JavaScript engines' powers.
const linearize = (level: number): number =>
  Math.fround(level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);

/** Light from 0 to 1 for each sRGB level. */
export const TO_LINEAR: Float32Array = Float32Array.from({ length: 256 }, (_, level) => linearize(level / 255));

const HALFWAY = Float32Array.from({ length: 256 }, (_, level) => linearize((level + 0.5) / 255));

/** The nearest sRGB level to some light, clamped to 0..255. */
export function fromLinear(light: number): number {
  let level = 0;
  for (let step = 128; step > 0; step >>= 1) if (light > HALFWAY[level + step - 1]) level += step;
  return level;
}

const labCurve = (t: number): number => (t > 216 / 24389 ? Math.fround(Math.cbrt(t)) : ((24389 / 27) * t + 16) / 116);

/** CIELAB (D65) of a colour. For single colours; loops over pixels want tables. */
export function toLab(color: number): [lightness: number, a: number, b: number] {
  const [r, g, b] = [TO_LINEAR[color >> 16], TO_LINEAR[(color >> 8) & 255], TO_LINEAR[color & 255]];
  const x = labCurve((0.4124 * r + 0.3576 * g + 0.1805 * b) / 0.9505);
  const y = labCurve(0.2126 * r + 0.7152 * g + 0.0722 * b);
  const z = labCurve((0.0193 * r + 0.1192 * g + 0.9505 * b) / 1.089);
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}
