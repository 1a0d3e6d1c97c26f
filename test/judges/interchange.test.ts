import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { toRgba } from "../../src/picture/pixels.ts";
import { animation, LOSSLESS, writable } from "../interchange/arbitraries.ts";
import { expectSamePixels, read, write } from "../interchange/support.ts";
import { paint, photo, toPng } from "../support/pictures.ts";

const folder = mkdtempSync(join(tmpdir(), "retroshot-"));
afterAll(() => rmSync(folder, { recursive: true }));

function save(name, bytes) {
  writeFileSync(join(folder, name), bytes);
  return name;
}

const load = (name) => readFileSync(join(folder, name));
const run = (tool, ...args) => execFileSync(tool, args, { cwd: folder, stdio: "pipe", maxBuffer: 1 << 28 });
const imageMagick = (name, ...steps) => run("convert", name, ...steps, "-depth", "8", "rgba:-");
const ffmpeg = (name) =>
  run("ffmpeg", "-i", name, "-fps_mode", "passthrough", "-pix_fmt", "rgba", "-f", "rawvideo", "-");

function expectFrames(rgba, { frames }, tolerance = 0) {
  const { width, height } = frames[0].content;
  const size = width * height * 4;
  expect(rgba).toHaveLength(size * frames.length);
  for (const [i, { content }] of frames.entries()) {
    expectSamePixels(
      { kind: "rgba", width, height, rgba: rgba.subarray(i * size, (i + 1) * size) },
      content,
      tolerance,
    );
  }
}

const JUDGES = {
  png(name) {
    run("pngcheck", name);
    return imageMagick(name);
  },
  gif: (name) => imageMagick(name, "-coalesce"),
  // ImageMagick takes an alpha of one bit for half opaque.
  bmp: (name, { bitFields }) =>
    imageMagick(name, ...(bitFields === "a1r5g5b5" ? ["-channel", "A", "-threshold", "25%", "+channel"] : [])),
  tiff(name) {
    expect(spawnSync("tiffinfo", ["-D", name], { cwd: folder, encoding: "utf8" })).toMatchObject({
      status: 0,
      stderr: "",
    });
    return imageMagick(name);
  },
  // At one bit, ImageMagick ignores the palette and Netpbm does not.
  pcx: (name, { depth }) => imageMagick(depth === 1 ? save("out.ppm", run("pcxtoppm", name)) : name),
};

describe("others see the pixels that we write", () => {
  const cases = Object.keys(JUDGES).flatMap((id) => LOSSLESS[id].cases.map((kind) => [id, kind.set, kind]));

  test.each(cases)("%s %j", async (id, _, kind) => {
    for (const { document, set } of fc.sample(writable(id, [kind]), 3)) {
      // ImageMagick widens 5 and 6 bits by repeating them, and 4 by shifting them, where we round.
      const tolerance = set.bitFields === "a4r4g4b4" ? 15 : id === "bmp" && (set.depth === 16 || set.bitFields) ? 1 : 0;
      expectFrames(JUDGES[id](save(`out.${id}`, await write(id, document, set)), set), document, tolerance);
    }
  });

  test("animations", async () => {
    for (const document of fc.sample(animation, 10)) {
      expectFrames(JUDGES.gif(save("out.gif", await write("gif", document))), document);
      const name = save("out.png", await write("apng", document));
      run("pngcheck", name);
      expectFrames(ffmpeg(name), document);
    }
  });

  test("a PNG with every kind of chunk", async () => {
    const set = {
      dpi: 300,
      gamma: 0.45455,
      backgroundColor: "#123456",
      title: "Café",
      author: "猫",
      comment: "long ".repeat(300),
    };
    const name = save("out.png", await write("png", photo(4, 4), set));
    expect(run("pngcheck", "-v", name).toString()).toContain("(300 dpi)");
    expect(run("identify", "-format", "%[Comment]", name).toString()).toBe(set.comment);
  });

  test("jpeg", async () => {
    const content = photo(50, 30);
    expectFrames(imageMagick(save("out.jpg", await write("jpeg", content))), { frames: [{ content }] }, 8);
  });
});

describe("we see the pixels that others write", () => {
  const source = photo(150, 70);

  test.each([
    ["tiff", "-compress lzw -define tiff:predictor=2", 0],
    ["tiff", "-depth 16 -compress zip -define tiff:endian=msb -interlace plane", 0],
    ["tiff", "-compress rle -define tiff:tile-geometry=32x16 -colors 16", 1],
    ["tiff", "-colorspace gray -depth 4", 0],
    ["tiff", "-alpha off -compress jpeg", 6],
    ["tiff", "-orient right-top", 0],
    ["bmp", "-define bmp:format=bmp2", 0],
    ["bmp", "-colors 200 -compress rle", 0],
    ["gif", "-interlace gif", 0],
    ["pcx", "-colors 200", 0],
    ["jpeg", "-sampling-factor 2x2 -interlace plane", 6],
    ["jpeg", "-sampling-factor 2x1", 6],
    ["jpeg", "-colorspace cmyk", 6],
  ])("%s %s", async (id, steps, tolerance) => {
    run("convert", save("in.png", toPng(source)), ...steps.split(" "), `theirs.${id}`);
    const document = await read(id, load(`theirs.${id}`));
    expectFrames(imageMagick(`theirs.${id}`, "-auto-orient", "-colorspace", "sRGB"), document, tolerance);
  });

  test.each(["-c g3", "-c g3:2d:fill", "-c g4", "-c g4 -f lsb2msb -8"])(
    "a fax with every run length: tiffcp %s",
    async (flags) => {
      const runs = [...Array(64).keys(), ...Array.from({ length: 42 }, (_, i) => (i + 1) * 64 + (i % 2))];
      const fax = paint(2700, runs.length * 3, (x, y) => {
        const length = runs[Math.floor(y / 3)];
        return [x < length, x < length + 2, x >= length][y % 3] ? 0 : 0xffffff;
      });
      run("tiffcp", ...flags.split(" "), save("in.tif", await write("tiff", fax)), "fax.tif");
      expectSamePixels(toRgba((await read("tiff", load("fax.tif"))).picture), fax);
    },
  );
});
