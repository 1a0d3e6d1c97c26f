// Every hue from white to black, above a grey ramp: where banding, worms and cell seams show most.
import { drawPng, hex, mix, ramp } from "./paint.mjs";

const HUES = [0xe03030, 0xe0d030, 0x30c040, 0x30c0d0, 0x3040e0, 0xc030d0, 0xe03030];

function gradient(x, y) {
  if (y > 160) return mix(hex(0), hex(0xffffff), x / 320);
  const hue = ramp(HUES, x / 320);
  return y < 80 ? mix(hex(0xffffff), hue, y / 80) : mix(hue, hex(0), y / 80 - 1);
}

export const drawGradient = () => drawPng(320, 200, 1, gradient);
