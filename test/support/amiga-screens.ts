import { chunkyToPlanar } from "../../src/binary/planar.ts";

/** A screen with every pixel value and register in use, in blocks, so that its screenshot packs well. */
export function patternScreen(mode, depth, width, height, more = {}) {
  const chipset = more.chipset ?? (depth > 6 ? "aga" : "ocs");
  const color = (n) =>
    chipset === "aga" ? (n * 0x4b7a35 + 0x102030) & 0xffffff : ((n * 0x040b07 + 0x010204) & 0x0f0f0f) * 17;
  const values = Uint8Array.from({ length: width * height }, (_, i) => {
    const [x, y] = [i % width, Math.floor(i / width)];
    return (x * 37 + (x >> 3) * 11 + (y >> 4) * 5 + (y & 1) * 3) % 2 ** depth;
  });
  const registers = { "amiga-ehb": 32, "amiga-ham6": 16, "amiga-sham": 16, "amiga-ham8": 64 }[mode] ?? 2 ** depth;
  const changes = (line) =>
    Array.from({ length: 16 }, (_, register) => ({ line, register, color: color(line + register * 3) }));
  return {
    mode,
    chipset,
    width,
    height,
    depth,
    planes: chunkyToPlanar(values, width, height, depth),
    colors: Uint32Array.from({ length: registers }, (_, n) => color(n)),
    ...(mode === "amiga-sham" && { colorChanges: Array.from({ length: height }, (_, line) => changes(line)).flat() }),
    hires: false,
    interlaced: false,
    ...more,
  };
}

/** The viewers whose screenshots from FS-UAE are in fixtures/amiga/fs-uae. */
export const VIEWERS = {
  "viewer-ocs": () => patternScreen("amiga-ocs", 5, 320, 256),
  "viewer-small": () => patternScreen("amiga-ocs", 2, 13, 7),
  "viewer-overscan": () => patternScreen("amiga-ehb", 6, 352, 280),
  "viewer-ham6": () => patternScreen("amiga-ham6", 6, 301, 200),
  "viewer-sham": () => patternScreen("amiga-sham", 6, 320, 256),
  "viewer-interlace": () => patternScreen("amiga-ocs", 4, 640, 512),
  "viewer-aga": () => patternScreen("amiga-aga", 8, 320, 256),
  "viewer-ham8": () => patternScreen("amiga-ham8", 8, 704, 560),
};
