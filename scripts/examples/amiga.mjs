// Deep: a reef in 16 colours, and a submarine for attached sprites.
import { chance, fractal, noise } from "../art/paint.mjs";
import { Canvas, dither } from "./canvas.mjs";

const twelveBit = (list) => list.split(" ").map((digits) => Number.parseInt(digits.replace(/./g, "$&$&"), 16));

const REEF_COLORS = twelveBit("012 023 035 047 169 28b 4ac 8de eff 053 284 554 996 dc8 d54 f94");
const WATER = [1, 2, 3, 4, 5, 6, 7];
const [SHADOW, FOAM] = [0, 8];
const KELP = [1, 9, 10];
const SAND = [1, 11, 12, 13];
const [CORAL, ORANGE] = [14, 15];

const FISH = `....ooww.... o..oooowoo.. oo.ooowwosoo .ooooowwoooo oo.cccowccc. c...cccw.c..`;

const SUBMARINE_COLORS = twelveBit("000 112 a50 e90 fc1 ff9 fff 6df 28b 889 d33");
const SUBMARINE = `
  ................kkkk............ ................k99k............ ................k9kk............
  .............kkkk9kk............ ............k554444kk........... ...kk.......k544433k............
  ...kak..kkkkk444433kkkkkkk...... k..kaakk555555555555555555kk.... 9k.kak554444444444444444kkkkk...
  9k.kk44444kkk444kkk4444k6777kk.. k9kk44444k677k4k677k444k77778k.. k99k33444k778k4k778k443k77888k..
  9kkkk33333kkk333kkk33333k888kk.. 9k.kak223333333333333333kkkkk... k..kaakk222222222222222222kk....
  ...kkk..kkkkkkkkkkkkkkkkkk......`;

function water(x, y) {
  const ray = noise((x + y * 0.45) / 17, 3) ** 2 * Math.max(0, 1 - y / 210);
  const light = 0.82 - y / 300 + 0.3 * ray - Math.abs(x - 190) / 1400;
  if (y < 5 + 3 * Math.sin(x / 9) + 2 * Math.sin(x / 4.3)) return y < 2 + 3 * Math.sin(x / 9) ? FOAM : 7;
  const far = 150 + 70 * fractal(x / 60, 5) - Math.abs(x - 160) / 5;
  return dither(WATER, y > far ? light - 0.16 : light, x, y, 1.4);
}

function rocks(x, y) {
  const edge = 84 * fractal(x < 160 ? 2 : 9, y / 34) + (y - 150) * 0.42;
  const depth = edge - Math.min(x, 319 - x);
  return depth > 0 ? dither([SHADOW, 1, 2, 3], 0.85 - depth / 22 + fractal(x / 9, y / 6) * 0.7 - 0.3, x, y) : undefined;
}

function seabed(x, y) {
  const top = 214 + 20 * fractal(x / 70, 12, 2);
  const ripple = Math.sin(y * 0.9 + 5 * noise(x / 22, y / 9)) * 0.1;
  return y > top ? dither(SAND, 1 - (y - top) / 55 - Math.abs(x - 170) / 230 + ripple, x, y) : undefined;
}

function kelp(x, y, root, height) {
  const up = 246 - y;
  const off = x - root - 4 * Math.sin(up / 11 + root);
  const half = (1.6 + 1.6 * Math.abs(Math.sin(up / 4))) * Math.min(1, (height - up) / 16);
  return up >= 0 && Math.abs(off) < half ? dither(KELP, 0.35 + up / 160 + off / 7, x, y) : undefined;
}

function coral(x, y, root, size) {
  const [reach, angle] = [Math.hypot(x - root, 240 - y), Math.atan2(x - root, 240 - y)];
  const branch = Math.cos(angle * (reach > size / 2 ? 18 : 9) + Math.sin(reach / 4) * 0.8);
  if (Math.abs(angle) > 1.1 || reach > size * (0.8 + 0.2 * Math.cos(angle * 5)) || (branch < 0 && reach > 5)) return;
  return dither([CORAL, ORANGE], reach / size - 0.1, x, y);
}

function reef() {
  const canvas = new Canvas(320, 256, REEF_COLORS).paint(water).paint(rocks).paint(seabed);
  for (const root of [38, 52, 63, 250, 266, 283]) canvas.paint((x, y) => kelp(x, y, root, 60 + 70 * chance(root, 1)));
  canvas.paint((x, y) => coral(x, y, 98, 34) ?? coral(x, y, 222, 24));
  for (let i = 0; i < 6; i++) {
    const [left, top] = [190 + (i % 3) * 19 + (i > 2 ? 9 : 0), 140 + i * 5 + Math.floor(12 * chance(i, 4))];
    canvas.stamp(FISH, left, top, { o: ORANGE, c: CORAL, w: FOAM, s: SHADOW });
  }
  for (let i = 0; i < 9; i++) {
    const [across, down] = [128 + 7 * Math.sin(i * 2.1), 212 - i * 9 - i * i * 0.3];
    canvas.paint((x, y) => (Math.abs(Math.hypot(x - across, y - down) - 1 - i / 4) < 0.5 ? 6 + (y < down) : undefined));
  }
  return canvas
    .heading("DEEP", 26, [5, 5], 1, (share, x, y) => dither([FOAM, 13, ORANGE, CORAL], share, x, y))
    .picture();
}

function submarine() {
  const colors = { ...SUBMARINE_COLORS.map((_, i) => i), k: 1, a: 10 };
  return new Canvas(32, 16, SUBMARINE_COLORS).stamp(SUBMARINE, 0, 0, colors).picture({ clear: 0 });
}

export const amiga = { reef, submarine };
