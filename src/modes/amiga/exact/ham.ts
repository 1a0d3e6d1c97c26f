import { chunkyToPlanar } from "../../../binary/planar.ts";
import type { Size } from "../../../picture/picture.ts";
import { type Fit, Patches } from "../../exact/violations.ts";
import type { Violation } from "../../mode.ts";
import type { AmigaRules } from "../options.ts";
import type { AmigaScreen, ColorChange } from "../screen.ts";

/** Pixels as the hardware's colours. */
export interface HamSource extends Size {
  colors: Uint32Array;
  /** 0 where a pixel is clear. */
  opaque: Uint8Array | undefined;
}

type Palette = readonly (number | undefined)[];

interface HamRules extends AmigaRules {
  /** The pixel value that turns the held colour into another, or -1 if none does. */
  modify(held: number, color: number): number;
}

/** Blue, green and red: where each is in a colour, and its control bits. */
const SHIFTS = [0, 8, 16];
const CONTROLS = [0b01, 0b11, 0b10];
/** Counting stops this far past the registers: the picture was not made for HAM. */
const MOST_BLAMED = 16;

function modifyHam6(held: number, color: number): number {
  for (let channel = 0; channel < 3; channel++) {
    const level = (color >> SHIFTS[channel]) & 255;
    if (!((held ^ color) & ~(255 << SHIFTS[channel])) && level % 17 === 0)
      return (CONTROLS[channel] << 4) | (level & 15);
  }
  return -1;
}

function modifyHam8(held: number, color: number): number {
  for (let channel = 0; channel < 3; channel++) {
    if (!((held ^ color) & ~(0xfc << SHIFTS[channel])))
      return (CONTROLS[channel] << 6) | ((color >> (SHIFTS[channel] + 2)) & 63);
  }
  return -1;
}

/**
 * A pixel that its left neighbour cannot be modified into must be in a register, and nothing else need be, so the
 * only choice is register 0, from which each line starts.
 */
export function fitHam(source: HamSource, amigaRules: AmigaRules, interlaced: boolean): Fit<AmigaScreen> {
  const rules = { ...amigaRules, modify: amigaRules.mode === "amiga-ham8" ? modifyHam8 : modifyHam6 };
  const sliced = rules.mode === "amiga-sham";
  const sources = source.opaque ? [steerUnseen(source, source.opaque, rules), source] : [source];
  // An interlaced SHAM file has one palette for two lines.
  const bandHeights = [source.height, ...(sliced && interlaced ? [2] : []), ...(sliced ? [1] : [])];
  for (const bandHeight of bandHeights) {
    for (const each of sources) {
      const palettes = choosePalettes(each, bandHeight, rules);
      if (palettes) return { screen: encode(each, palettes, bandHeight, rules) };
    }
  }
  return { violations: (sliced ? crowdedLines : unreachablePixels)(sources[0], rules) };
}

/** Clear pixels may have any colour, so they step, a channel at a time, towards the next one that is seen. */
function steerUnseen(source: HamSource, opaque: Uint8Array, { mode, registers }: HamRules): HamSource {
  const { width } = source;
  const colors = source.colors.slice();
  const modifiable = mode === "amiga-ham8" ? 0xfc : 0xff;
  const first = registers[0] ?? colors[Math.max(0, opaque.indexOf(1))];
  for (let row = 0; row < colors.length; row += width) {
    for (let at = row, next = row, held = first; at < row + width; at++) {
      while (next < row + width && (next < at || !opaque[next])) next++;
      if (next === at) held = colors[at];
      else if (next < row + width) {
        held ^= SHIFTS.map((shift) => (held ^ colors[next]) & (modifiable << shift)).find((bits) => bits !== 0) ?? 0;
      }
      colors[at] = held;
    }
  }
  return { ...source, colors };
}

/** How often each colour needs a register in some lines, not counting their first pixels. Stops past `most` colours. */
function jumpsIn(
  { width, colors }: HamSource,
  top: number,
  bottom: number,
  { modify }: HamRules,
  most: number,
): Map<number, number> {
  const jumps = new Map<number, number>();
  for (let row = top * width; row < bottom * width && jumps.size <= most; row += width) {
    for (let at = row + 1; at < row + width; at++) {
      if (modify(colors[at - 1], colors[at]) < 0) jumps.set(colors[at], (jumps.get(colors[at]) ?? 0) + 1);
    }
  }
  return jumps;
}

function choosePalettes(source: HamSource, bandHeight: number, rules: HamRules): Palette[] | undefined {
  const palettes: Palette[] = [];
  for (let top = 0; top < source.height; top += bandHeight) {
    const palette = choosePalette(source, top, Math.min(top + bandHeight, source.height), rules, palettes.at(-1) ?? []);
    if (!palette) return undefined;
    palettes.push(palette);
  }
  return palettes;
}

/** Registers for some lines. Colours stay where they were in the lines above, which saves the copper work. */
function choosePalette(
  source: HamSource,
  top: number,
  bottom: number,
  rules: HamRules,
  above: Palette,
): Palette | undefined {
  const { registers, modify } = rules;
  const jumps = [...jumpsIn(source, top, bottom, rules, registers.length).keys()];
  if (jumps.length > registers.length) return undefined;
  const starts = [...new Set(Array.from({ length: bottom - top }, (_, i) => source.colors[(top + i) * source.width]))];
  const room = registers.slice(1).filter((color) => color === undefined).length;
  const firsts =
    registers[0] === undefined ? firstRegisterChoices(above[0], starts, jumps, registers.length) : [registers[0]];
  for (const first of firsts) {
    const all = new Set([...jumps, ...starts.filter((start) => modify(first, start) < 0)]);
    const needed = [...all].filter((color) => color !== first && !registers.includes(color));
    if (needed.length <= room) return fillRegisters(registers.with(0, first), needed, above);
  }
  return undefined;
}

/** A colour that is in no pixel can still be the best: one that shares two channels with many lines' first pixels. */
function* firstRegisterChoices(
  above: number | undefined,
  starts: readonly number[],
  jumps: readonly number[],
  registers: number,
): Generator<number> {
  if (above !== undefined) yield above;
  // One colour reaches at most 64 levels in each channel.
  if (starts.length > registers + 3 * 64) return;
  yield* starts;
  yield* jumps;
  // Of any more first pixels than there are registers, at least one must be reached.
  for (const start of starts.slice(0, registers + 1)) {
    for (const shift of SHIFTS) yield* new Set(starts.map((other) => start ^ ((start ^ other) & (255 << shift))));
  }
}

function fillRegisters(fixed: Palette, needed: readonly number[], above: Palette): Palette {
  const palette = fixed.map((color, register) => color ?? needed.find((each) => above.indexOf(each, 1) === register));
  const waiting = needed.filter((color) => !palette.includes(color));
  return palette.map((color, register) => color ?? waiting.shift() ?? above[register]);
}

function encode(
  { width, height, colors, opaque }: HamSource,
  palettes: readonly Palette[],
  bandHeight: number,
  { mode, chipset, modify }: HamRules,
): AmigaScreen {
  const values = new Uint8Array(colors.length);
  for (let y = 0, at = 0; y < height; y++) {
    const palette = palettes[Math.floor(y / bandHeight)];
    for (let x = 0, held = palette[0] ?? 0; x < width; x++, held = colors[at++]) {
      // A register is the sturdier choice: it does not depend on the pixel to the left.
      const register = palette.indexOf(colors[at]);
      values[at] = register >= 0 ? register : modify(held, colors[at]);
    }
  }
  const colorChanges = palettes.flatMap((palette, band): ColorChange[] =>
    palette.flatMap((color = 0, register) =>
      band > 0 && color !== (palettes[band - 1][register] ?? 0) ? [{ line: band * bandHeight, register, color }] : [],
    ),
  );
  const depth = mode === "amiga-ham8" ? 8 : 6;
  return {
    mode,
    chipset,
    width,
    height,
    depth,
    planes: chunkyToPlanar(values, width, height, depth),
    colors: Uint32Array.from(palettes[0], (color) => color ?? 0),
    ...(mode === "amiga-sham" && { colorChanges }),
    hires: false,
    interlaced: false,
    ...(opaque && { mask: chunkyToPlanar(opaque, width, height, 1) }),
  };
}

function crowdedLines(source: HamSource, rules: HamRules): Violation[] {
  return Array.from({ length: source.height }, (_, y) => y)
    .filter((y) => !choosePalette(source, y, y + 1, rules, []))
    .map((y) => ({
      message: `line ${y}: needs more than its ${rules.registers.length} registers`,
      area: { x: 0, y, width: source.width, height: 1 },
    }));
}

function unreachablePixels(source: HamSource, rules: HamRules): Violation[] {
  const { registers, modify } = rules;
  const message = `the colours that cannot be made from the pixel on their left need more than ${registers.length} registers`;
  const jumps = jumpsIn(source, 0, source.height, rules, registers.length + MOST_BLAMED);
  if (jumps.size > registers.length + MOST_BLAMED) return [{ message }];
  const byUse = [...jumps].sort((first, second) => second[1] - first[1]).map(([color]) => color);
  const palette = fillRegisters(registers, byUse, []);
  const { width, colors } = source;
  const patches = new Patches(width);
  colors.forEach((color, at) => {
    const held = at % width ? colors[at - 1] : (palette[0] ?? 0);
    if (modify(held, color) < 0 && !palette.includes(color)) patches.add(at, color);
  });
  return [{ message }, ...patches.violations("a colour that needs one register more")];
}
