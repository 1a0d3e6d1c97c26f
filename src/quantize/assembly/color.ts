// Colours mix as "light": CIE XYZ, scaled so that white is 1,1,1. They are judged in CIELAB, less its constant 16.
// Light has Y again in its fourth lane, from which L is taken, so that lightness can be scaled apart from hue.
import { add, all, allFirst, allSecond, allThird, div, higher, mul, squared, sub, times, total } from "./vector";

const KNEE: f32 = 6.0 / 29.0;
const LIGHTNESS: f32 = 116;
const RED_GREEN: f32 = 500;
const YELLOW_BLUE: f32 = 200;

/** The light of each level of red, then of green, then of blue. */
const primaries = new StaticArray<v128>(768);
for (let level = 0; level < 256; level++) {
  const share = f32(level) / 255;
  const linear = share <= 0.04045 ? share / 12.92 : Mathf.pow((share + 0.055) / 1.055, 2.4);
  const scale = div(all(linear), f32x4(0.9505, 1, 1.089, 1));
  primaries[level] = mul(scale, f32x4(0.4124, 0.2126, 0.0193, 0.2126));
  primaries[256 + level] = mul(scale, f32x4(0.3576, 0.7152, 0.1192, 0.7152));
  primaries[512 + level] = mul(scale, f32x4(0.1805, 0.0722, 0.9505, 0.0722));
}

export function primary(channel: i32, level: i32): v128 {
  return primaries[(channel << 8) + level];
}

export function lightOf(color: i32): v128 {
  return add(add(primary(0, (color >> 16) & 255), primary(1, (color >> 8) & 255)), primary(2, color & 255));
}

/** CIELAB's response to light: a cube root with a straight foot. */
export function curve(light: v128): v128 {
  const knee = all(KNEE * KNEE * KNEE);
  const cube = higher(light, knee);
  // A third of a float's bits is near its cube root, and one step of Halley's method mends that to 1 part in 40,000.
  const third = i32x4.dot_i16x8_s(i32x4.shr_u(cube, 16), i32x4.splat(0x5555));
  const guess = i32x4.add(third, i32x4.splat(0x2a514000));
  const cubed = mul(mul(guess, guess), guess);
  const root = div(mul(guess, add(cubed, add(cube, cube))), add(add(cubed, cubed), cube));
  return add(root, times(sub(light, cube), 1 / (3 * KNEE * KNEE)));
}

/** How steep the curve is where it has this value. */
export function slopeAt(curved: v128): v128 {
  const root = higher(curved, all(KNEE));
  return div(all(1.0 / 3.0), mul(root, root));
}

/** How steep it is on average between two values. */
export function slopeBetween(curved: v128, other: v128): v128 {
  const from = higher(curved, all(KNEE));
  const to = higher(other, all(KNEE));
  return div(all(1), add(mul(from, add(from, to)), mul(to, to)));
}

/** From curved light, or a difference of it, to CIELAB's axes. */
export function opponents(curved: v128): v128 {
  const from = v128.shuffle<f32>(curved, curved, 3, 0, 1, 1);
  const less = v128.shuffle<f32>(curved, all(0), 4, 1, 2, 1);
  return mul(sub(from, less), f32x4(LIGHTNESS, RED_GREEN, YELLOW_BLUE, 0));
}

/** Turns a gradient over CIELAB's axes into one over curved light. */
export function gradientToCurved(gradient: v128): v128 {
  const lightness = mul(allFirst(gradient), f32x4(0, 0, 0, LIGHTNESS));
  const redGreen = mul(allSecond(gradient), f32x4(RED_GREEN, -RED_GREEN, 0, 0));
  return add(add(lightness, redGreen), mul(allThird(gradient), f32x4(0, YELLOW_BLUE, -YELLOW_BLUE, 0)));
}

/** The inverse, for light that is multiplied by `scale` before it is taken to CIELAB's axes. */
export function gradientToLab(gradient: v128, scale: v128): v128 {
  const scaled = div(gradient, scale);
  const lightness = div(add(mul(all(total(scaled)), allSecond(scale)), gradient), scale);
  const gathered = v128.shuffle<f32>(lightness, scaled, 3, 4, 6, 6);
  return mul(gathered, f32x4(1 / LIGHTNESS, 1 / RED_GREEN, -1 / YELLOW_BLUE, 0));
}

export function labOfLight(light: v128): v128 {
  return opponents(curve(light));
}

export function labOf(color: i32): v128 {
  return labOfLight(lightOf(color));
}

export function distance(a: v128, b: v128): f32 {
  return sqrt<f32>(squared(sub(a, b)));
}

// The three axes again, for four colours at a time.

export function lightnessOf(y: v128): v128 {
  return times(y, LIGHTNESS);
}

export function redGreenOf(x: v128, y: v128): v128 {
  return times(sub(x, y), RED_GREEN);
}

export function yellowBlueOf(y: v128, z: v128): v128 {
  return times(sub(y, z), YELLOW_BLUE);
}
