import { concatBytes } from "../../../binary/bytes.ts";
import { chunkyToPlanar, planarToChunky } from "../../../binary/planar.ts";
import { unsupported } from "../../../core/errors.ts";
import { type Picture, type RgbaPicture, rgbaPicture } from "../../../picture/picture.ts";
import { toRgba } from "../../../picture/pixels.ts";
import { planeSize } from "../screens.ts";
import { type BitmapHeader, Masking } from "./header.ts";

/**
 * Planes of red, green, blue and, if there are 32 or 64, alpha: each lowest bit first. A 16-bit channel has its high
 * byte first, and that is the one read. No Amiga display shows these.
 */
export function readDeep(planes: Uint8Array, header: BitmapHeader): RgbaPicture {
  const { width, height, depth, masking } = header;
  const channels = depth % 32 === 0 ? 4 : 3;
  const stride = depth / channels;
  const bits = stride === 16 ? 8 : stride;
  if (!Number.isInteger(bits) || bits > 8) throw unsupported(`pictures of ${depth} planes are not supported`);
  const valuesFrom = (plane: number, count: number): Uint8Array =>
    planarToChunky(planes.subarray(plane * planeSize(header)), width, height, count);
  const levels = Uint8Array.from({ length: 1 << bits }, (_, value) => Math.round((value * 255) / ((1 << bits) - 1)));

  const rgba = new Uint8Array(width * height * 4).fill(255);
  for (let channel = 0; channel < channels; channel++) {
    const values = valuesFrom(channel * stride, bits);
    for (let i = 0; i < values.length; i++) rgba[i * 4 + channel] = levels[values[i]];
  }
  if (masking === Masking.plane) {
    const opaque = valuesFrom(depth, 1);
    for (let i = 0; i < opaque.length; i++) rgba[i * 4 + 3] *= opaque[i];
  }
  return rgbaPicture(width, height, rgba);
}

export function deepPlanes(picture: Picture, depth: number): Uint8Array {
  const { width, height, rgba } = toRgba(picture);
  const channelPlanes = (_: unknown, channel: number): Uint8Array => {
    const values = new Uint8Array(width * height).map((_, i) => rgba[i * 4 + channel]);
    return chunkyToPlanar(values, width, height, 8);
  };
  return concatBytes(Array.from({ length: depth / 8 }, channelPlanes));
}
