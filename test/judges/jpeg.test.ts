import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { decode } from "../../src/index.ts";
import { paint, toPng } from "../support/pictures.ts";

const source = toPng(paint(53, 37, (x, y) => ((x * 4) << 16) | ((y * 5) << 8) | (100 + ((x * y * 7) % 23))));
const magick = (input, ...args) => execFileSync("convert", ["-", ...args], { input });

test.each([
  ["-sampling-factor 1x1", 3],
  ["-sampling-factor 2x1", 3],
  ["-sampling-factor 2x2 -interlace JPEG", 4],
  ["-sampling-factor 4x1 -interlace JPEG", 3],
  ["-sampling-factor 2x2 -colorspace Gray", 1],
  ["-sampling-factor 1x1 -colorspace CMYK -interlace JPEG", 4],
])("a JPEG made with %s reads as ImageMagick reads it", async (settings, tolerance) => {
  const bytes = magick(source, ...settings.split(" "), "-quality", "90", "jpg:-");
  const wanted = magick(bytes, "-colorspace", "sRGB", "-depth", "8", "rgba:-");
  const { rgba } = (await decode(bytes)).frames[0].content;
  expect(rgba).toHaveLength(wanted.length);
  expect(Math.max(...wanted.map((level, i) => Math.abs(level - rgba[i])))).toBeLessThanOrEqual(tolerance);
});

test("restart markers change nothing, and a lost one is an error", async () => {
  const make = (slices) =>
    execFileSync("ffmpeg", `-v error -i - -qscale:v 3 -threads 1 -slices ${slices} -f mjpeg -`.split(" "), {
      input: source,
    });
  const pixels = async (bytes) => (await decode(bytes)).frames[0].content.rgba;
  const bytes = make(3);
  expect(await pixels(bytes)).toEqual(await pixels(make(1)));
  bytes[bytes.lastIndexOf(Buffer.of(0xff, 0xd0)) + 1]++;
  await expect(pixels(bytes)).rejects.toThrow("a part of the pixel data is missing");
});
