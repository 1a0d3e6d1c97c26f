// A lake at sunset: smooth skies, fine detail, strong colours and deep shadows, as a photo has.
import { chance, clamp, drawPng, fractal, glow, hex, mix, noise, ramp, shade, smooth } from "./paint.mjs";

const HORIZON = 262;
const SUN = { x: 392, y: 196, radius: 21 };
const SKY = [0x23287e, 0x3f3fa6, 0x7c55b4, 0xc8688e, 0xf28f68, 0xfdc874, 0xffe9a0];

const fromSun = (x, y) => Math.hypot(x - SUN.x, y - SUN.y);

function sky(x, y) {
  const away = fromSun(x, y);
  let color = ramp(SKY, y / 236 - Math.abs(x - SUN.x) / 2600);
  color = glow(color, hex(0xffb860), 0.95 * Math.exp(-away / 70));
  const depth = 260 / (HORIZON + 60 - y);
  const cloudAt = (lift) => fractal(((x - 320) * depth) / 210 + 9.3, depth * 3.1 + lift + 4.2);
  const density = cloudAt(0);
  const lit = clamp(0.45 + (density - cloudAt(0.13)) * 5.5);
  const cloud = mix(ramp([0x322a6e, 0x62397c, 0xa8526c], y / 220), ramp([0xd8789c, 0xff9f78, 0xfff0a8], y / 190), lit);
  color = mix(color, cloud, smooth(0.5, 0.66, density) * smooth(225, 165, y) * 0.95);
  color = glow(color, hex(0xfff2c0), Math.exp(-(away - SUN.radius) / 13) * 0.8);
  return mix(color, hex(0xfffdf0), smooth(SUN.radius + 1, SUN.radius - 1, away));
}

const RANGES = [
  { seed: 3, height: 135, scale: 120, pass: 190, rock: 0x70509c, haze: 0xe89484, snow: true },
  { seed: 11, height: 84, scale: 95, pass: 250, rock: 0x3e3274, haze: 0xa85e80 },
  { seed: 23, height: 40, scale: 70, pass: 300, rock: 0x1c2444, haze: 0x4c3860, wooded: true },
];

function crags(x, y) {
  let sum = 0;
  for (let octave = 0; octave < 5; octave++)
    sum += (1 - Math.abs(2 * noise(x * 2 ** octave, y * 2 ** octave + octave) - 1)) / 2.1 ** octave;
  return sum / 1.86;
}

function land(x, y) {
  for (const { seed, height, scale, pass, rock, haze, snow, wooded } of RANGES.toReversed()) {
    const valley = 0.3 + 0.7 * smooth(0, pass, Math.abs(x - SUN.x));
    const top = height * valley * (0.3 + 0.75 * crags(x / scale + seed, seed)) + (wooded ? 4 * noise(x / 1.7, 5) : 0);
    const rise = HORIZON - y;
    if (rise > top) continue;
    const relief = (shift) => crags((x + shift) / 46 + seed + fractal(x / 60, y / 40, 2), y / 60);
    const facing = clamp(0.4 + (relief(0) - relief(2)) * Math.sign(SUN.x - x) * 11);
    let color = shade(hex(rock), 0.78 + 0.5 * facing);
    if (snow)
      color = mix(
        color,
        mix(hex(0x8c80cc), hex(0xffd0b8), facing),
        smooth(84, 92, rise + (fractal(x / 9, y / 12) - 0.5) * 50),
      );
    color = mix(color, hex(haze), (1 - rise / (height * 0.8)) * 0.85);
    return glow(color, hex(0xff9440), 0.75 * Math.exp(-fromSun(x, y) / 52));
  }
  return sky(x, y);
}

const BALLOONS = [
  { x: 168, y: 88, radius: 46, gores: [0xd8323c, 0xfff0d0, 0x1fa8b0, 0xffd23c] },
  { x: 286, y: 132, radius: 15, gores: [0x48b04c, 0xfff0a0] },
];

function balloon(x, y, { x: middle, y: centre, radius, gores }) {
  const [u, v] = [(x - middle) / radius, (y - centre) / radius];
  if (v > 1.56 && v < 1.76 && Math.abs(u) < 0.13) return shade(hex(0x5c3418), 0.9 + u * 4);
  if (v > 1.34 && v <= 1.56 && Math.abs(Math.abs(u) - 0.2 + (v - 1.34) * 0.4) < 0.014) return hex(0x2c1c24);
  const half = v < 0.55 ? Math.sqrt(1 - v * v) : 0.835 - (v - 0.55) * 0.7 - (v - 0.55) ** 2 * 0.12;
  if (!(v <= 1.34 && Math.abs(u) < half)) return undefined;
  const turn = (Math.asin(u / half) / Math.PI + 0.5) * 9;
  const bulge = 0.86 + 0.14 * Math.sin((turn % 1) * Math.PI) ** 0.5;
  const cloth = shade(hex(gores[Math.floor(turn) % gores.length]), bulge * (0.74 + 0.36 * (u / half) - 0.05 * v));
  return glow(glow(cloth, hex(0xffb050), smooth(0.65, 1, u / half) * 0.55), hex(0xff9c30), smooth(0.75, 1.4, v) * 0.75);
}

const aboveWater = (x, y) => BALLOONS.reduce((color, each) => color ?? balloon(x, y, each), undefined) ?? land(x, y);

function boat(x, y) {
  const [u, v] = [x - 268, y - 312];
  if (v > -5 && v < 3 && u > -24 - v * -1.2 - 2 && u < 24 - v * 2) return shade(hex(0x40202c), 1 - v / 12);
  if (v > -70 && v <= -5 && Math.abs(u) < 0.7) return hex(0x281820);
  const up = (-v - 8) / 60;
  if (up < 0 || up > 1) return undefined;
  if (u < -1.5 && -u < 25 * (1 - up ** 1.5)) return mix(hex(0xfff0d8), hex(0xb890b0), -u / 30);
  if (u > 1.5 && u < 23 * (1 - up / 0.85)) return mix(hex(0xe04838), hex(0xffa058), u / 20);
  return undefined;
}

function water(x, y) {
  const near = (y - HORIZON) / (400 - HORIZON);
  const wave = fractal(((x - 320) / (near + 0.22)) * 0.017 + 40, -26 / (near + 0.35) + 90, 3) - 0.5;
  const [seenX, seenY] = [
    x + wave * (4 + 22 * near),
    Math.min(HORIZON - 0.5, 2 * HORIZON - y + wave * (8 + 85 * near)),
  ];
  const seen = (y > 314 && boat(x + wave * 12, 628 - y + wave * 12)) || land(seenX, seenY);
  const color = mix(shade(seen, 0.9), hex(0x1c3470), 0.1 + 0.5 * near - wave * 0.3);
  const path = Math.exp(-(((x - SUN.x) / (14 + 42 * near)) ** 2));
  return glow(color, hex(0xffe088), path * smooth(-0.04, 0.16, wave) * smooth(0, 0.15, near));
}

const PINES = [
  [598, 118, 44],
  [553, 205, 32],
  [634, 170, 38],
  [520, 290, 20],
  [22, 250, 28],
  [56, 305, 18],
];

function shore(x, y) {
  const sunward = Math.sign(SUN.x - x);
  for (const [middle, top, reach] of PINES) {
    const down = (y - top) / (385 - top);
    const tier = ((y - top - Math.abs(x - middle) * 0.45) / (9 + reach / 7) + 9) % 1;
    const half = reach * down ** 0.85 * (0.5 + 0.5 * tier) * (0.7 + 0.6 * noise(x / 2.2, y / 2.6)) + 0.5;
    if (!(Math.abs(x - middle) < half)) continue;
    const lit = smooth(-0.1, 1, ((x - middle) * sunward) / half) * (0.3 + noise(x / 2, y / 2)) * (1.1 - tier * 0.6);
    return mix(hex(0x08140f), hex(0x4c7428), lit);
  }
  const bank =
    410 - 52 * smooth(420, 620, x) - 36 * smooth(170, 10, x) - 9 * fractal(x / 26, 3) - 7 * noise(x / 1.1, 8) ** 2;
  if (y < bank) return undefined;
  const flower = chance(Math.floor(x / 2), Math.floor(y / 2)) > 0.988;
  return flower
    ? hex(0xe8b048)
    : mix(hex(0x0a140c), hex(0x54782c), smooth(34, -4, y - bank) * (0.25 + noise(x / 1.3, y / 7)));
}

export const drawSunset = () =>
  drawPng(640, 400, 2, (x, y) => shore(x, y) ?? boat(x, y) ?? (y < HORIZON ? aboveWater(x, y) : water(x, y)));
