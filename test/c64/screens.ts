// Random screens, and a second account of what they show, written pixel by pixel from the data sheet's tables.

export function noise(size, seed, limit = 256, Type = Uint8Array) {
  let state = seed * 2654435761 + 1;
  return Type.from({ length: size }, () => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return (state >>> 12) % limit;
  });
}

export const bitmapScreen = (mode, seed = 1) => ({
  mode,
  bitmap: noise(8000, seed),
  screenRam: noise(1000, seed + 1),
  colorRam: noise(1000, seed + 2, 16),
  background: seed % 16,
  border: (seed + 5) % 16,
});

export const fliScreen = (mode, seed = 1) => ({
  mode,
  bitmap: noise(8000, seed),
  screenRams: noise(8000, seed + 1),
  colorRam: noise(1000, seed + 2, 16),
  backgrounds: noise(200, seed + 3, 16),
  border: (seed + 5) % 16,
});

export const charScreen = (mode, seed = 1, columns = 40, rows = 25, characters = 256) => ({
  mode,
  columns,
  rows,
  charset: noise((mode === "c64-chars-ecm" ? 64 : characters) * 8, seed),
  cells: noise(columns * rows, seed + 1, mode === "c64-chars-ecm" ? 256 : characters, Uint16Array),
  colorRam: noise(columns * rows, seed + 2, 16),
  backgrounds: noise(4, seed + 3, 16),
  border: (seed + 5) % 16,
});

const bitAt = (byte, x) => (byte >> (7 - (x & 7))) & 1;
const pairAt = (byte, x) => (byte >> (6 - (x & 6))) & 3;

export function expectedColor(screen, x, y) {
  const cell = (y >> 3) * (screen.columns ?? 40) + (x >> 3);
  let color = screen.colorRam[cell];
  if (screen.charset) {
    const code = screen.cells[cell];
    const extended = screen.mode === "c64-chars-ecm";
    const byte = screen.charset[(extended ? code & 63 : code) * 8 + (y & 7)];
    const { backgrounds } = screen;
    if (screen.mode !== "c64-chars-multicolor") return bitAt(byte, x) ? color : backgrounds[extended ? code >> 6 : 0];
    if (color < 8) return bitAt(byte, x) ? color : backgrounds[0];
    return [backgrounds[0], backgrounds[1], backgrounds[2], color & 7][pairAt(byte, x)];
  }
  const byte = screen.bitmap[cell * 8 + (y & 7)];
  let code = screen.screenRam ? screen.screenRam[cell] : screen.screenRams[(y & 7) * 1000 + cell];
  if (screen.screenRams && x < 24) [code, color] = [0xff, 9];
  if (screen.mode === "c64-hires" || screen.mode === "c64-afli") return bitAt(byte, x) ? code >> 4 : code & 15;
  return [screen.background ?? screen.backgrounds[y], code >> 4, code & 15, color][pairAt(byte, x)];
}

/** The first pixel at which a picture differs from a function of x and y, or undefined. */
export function firstDifference({ width, height, indices }, expected) {
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [is, shouldBe] = [indices[y * width + x], expected(x, y)];
      if (is !== shouldBe) return { x, y, is, shouldBe };
    }
  }
  return undefined;
}
