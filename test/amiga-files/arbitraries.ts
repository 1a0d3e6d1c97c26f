import fc from "fast-check";
import { chunkyToPlanar } from "../../src/binary/planar.ts";
import { screenOf } from "./support.ts";

const KINDS = [
  { mode: "amiga-ocs", chipset: "ocs", depths: [1, 2, 3, 4, 5] },
  { mode: "amiga-aga", chipset: "aga", depths: [1, 3, 6, 7, 8] },
  { mode: "amiga-ehb", chipset: "ocs", depths: [6], registers: 32 },
  { mode: "amiga-ehb", chipset: "aga", depths: [6], registers: 32 },
  { mode: "amiga-ham6", chipset: "ocs", depths: [5, 6], registers: 16 },
  { mode: "amiga-ham6", chipset: "aga", depths: [6], registers: 16 },
  { mode: "amiga-sham", chipset: "ocs", depths: [6], registers: 16 },
  { mode: "amiga-ham8", chipset: "aga", depths: [7, 8], registers: 64 },
];

const sized = (length) => ({ minLength: length, maxLength: length });

/** Runs as well as noise, so that packers meet both. */
const valuesOf = (length, depth) =>
  fc
    .array(fc.tuple(fc.nat((1 << depth) - 1), fc.constantFrom(1, 1, 2, 3, 40, 300)), { minLength: 1, maxLength: 30 })
    .map((runs) => runs.flatMap(([value, count]) => Array(count).fill(value)))
    .map((pattern) => Uint8Array.from({ length }, (_, i) => pattern[i % pattern.length]));

/** The frames of one display, in any of `modes`. */
export function screens(modes, { frames = 1, depth: onlyDepth, lineColors = false, masks = false } = {}) {
  const kinds = KINDS.filter(({ mode }) => modes.includes(mode));
  const shapes = fc.record({
    kind: fc.constantFrom(...kinds),
    pick: fc.nat(),
    width: fc.integer({ min: 1, max: 70 }),
    height: fc.integer({ min: 1, max: 12 }),
    // Colours such as $F0A000 and $FFAA00 are the ones that a reader could mistake for 12-bit.
    style: fc.constantFrom(0xffffff, 0xf0f0f0, "12-bit"),
  });
  return shapes.chain(({ kind: { mode, chipset, depths, registers }, pick, width, height, style }) => {
    const depth = onlyDepth ?? depths[pick % depths.length];
    const count = registers ?? 1 << depth;
    const color = fc
      .nat(0xffffff)
      .map((bits) => (chipset === "ocs" || style === "12-bit" ? (bits & 0x0f0f0f) * 17 : bits & style));
    const change = fc.record({ line: fc.nat(height - 1), register: fc.nat(count - 1), color });
    const changes = fc.array(change, { maxLength: 20 }).map((list) => list.sort((a, b) => a.line - b.line));
    const mask = valuesOf(width * height, 1).map((bits) => chunkyToPlanar(bits, width, height, 1));
    const fields = fc.record({
      colors: fc.array(color, sized(count)).map((list) => Uint32Array.from(list)),
      colorChanges: mode === "amiga-sham" ? changes : fc.option(changes, { nil: undefined, freq: lineColors ? 2 : 1 }),
      transparentIndex: fc.option(fc.nat(Math.min(count, 1 << depth) - 1), { nil: undefined, freq: 2 }),
      mask: fc.option(mask, { nil: undefined, freq: masks ? 2 : 1 }),
    });
    return fc
      .tuple(fields, fc.array(valuesOf(width * height, depth), { minLength: 1, maxLength: frames }))
      .map(([rest, all]) => all.map((values) => screenOf(width, height, depth, values, { mode, chipset, ...rest })));
  });
}
