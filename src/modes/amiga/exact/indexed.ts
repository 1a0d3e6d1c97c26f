import { chunkyToPlanar } from "../../../binary/planar.ts";
import { rgb } from "../../../picture/color.ts";
import type { Picture } from "../../../picture/picture.ts";
import { CLEAR, type ColorList, translate } from "../../exact/color-list.ts";
import { countValues, lookUp } from "../../exact/scan.ts";
import { type AmigaRules, isHam, registerColor } from "../options.ts";
import type { AmigaScreen } from "../screen.ts";
import type { Spelling } from "./hardware-colors.ts";
import { depthFor, HALF_BRIGHT, Registers } from "./registers.ts";

/** A palette entry of an indexed picture, or a colour of any other. */
interface Entry {
  /** As a register would hold it. */
  color: number;
  clear: boolean;
  used: boolean;
}

interface Source {
  entries: Entry[];
  indices: Uint8Array;
}

/** Where the entries went. */
interface Layout {
  registers: Registers;
  values: number[];
  transparentIndex?: number;
}

export interface IndexedFit {
  screen: AmigaScreen;
  /** Whether any used entry of an indexed picture had to leave its place. */
  moved: boolean;
}

/** Gives each colour a register, if there are enough. */
export function fitIndexed(
  picture: Picture,
  list: ColorList,
  spelling: Spelling,
  rules: AmigaRules,
): IndexedFit | undefined {
  const source = readSource(picture, list, spelling, rules);
  const ordered = picture.kind === "indexed";
  const byIndex = { auto: ordered && picture.mask ? [false] : [true, false], index: [true], mask: [false] };
  for (const keepOrder of ordered ? [true, false] : [false]) {
    for (const withIndex of list.colors.includes(CLEAR) ? byIndex[rules.transparency] : [false]) {
      const layout = layOut(source, rules, keepOrder, withIndex);
      if (!layout) continue;
      const moved = ordered && source.entries.some(({ used, clear }, i) => used && !clear && layout.values[i] !== i);
      return { screen: toScreen(list, source, layout, rules), moved };
    }
  }
  return undefined;
}

/** The colour under the first clear pixel. */
export function colorUnderClear(picture: Picture, list: ColorList): number {
  const at = list.indices.indexOf(list.colors.indexOf(CLEAR));
  if (picture.kind === "indexed") return picture.palette[picture.indices[at]];
  return rgb(picture.rgba[at * 4], picture.rgba[at * 4 + 1], picture.rgba[at * 4 + 2]);
}

function readSource(picture: Picture, list: ColorList, { toHardware }: Spelling, { chipset }: AmigaRules): Source {
  const entry = (color: number, clear: boolean, used: boolean): Entry => ({
    color: registerColor(toHardware(color), chipset),
    clear,
    used,
  });
  if (picture.kind === "rgba") {
    const entries = list.colors.map((color) =>
      entry(color === CLEAR ? colorUnderClear(picture, list) : color, color === CLEAR, true),
    );
    return { entries, indices: list.indices };
  }
  const { indices, palette, paletteAlpha, mask } = picture;
  const uses = countValues(mask ? indices.filter((_, at) => mask[at]) : indices);
  const entries = Array.from(palette.subarray(0, 256), (color, i) =>
    entry(color, paletteAlpha?.[i] === 0, uses[i] > 0),
  );
  return { entries, indices };
}

function layOut({ entries }: Source, rules: AmigaRules, keepOrder: boolean, withIndex: boolean): Layout | undefined {
  const registers = new Registers(rules);
  const clearEntry = entries.findIndex(({ clear, used }) => clear && used);
  let transparentIndex: number | undefined;
  if (withIndex) {
    const { color } = entries[Math.max(0, clearEntry)];
    const stays = keepOrder && rules.transparency === "auto" && clearEntry > 0 && registers.claim(clearEntry, color);
    transparentIndex = stays ? clearEntry : 0;
    registers.reserveForClear(transparentIndex, color);
  }
  const shown = entries.flatMap(({ clear, used }, i) => (used && !clear ? [i] : []));
  const staysPut = (i: number): boolean =>
    registers.isTwin(i)
      ? registers.claimTwin(i, entries[i].color, entries[i - HALF_BRIGHT].color)
      : registers.claim(i, entries[i].color);
  const kept = new Set(keepOrder ? shown.filter(staysPut) : []);
  const homeless = [...new Set(shown.filter((i) => !kept.has(i)).map((i) => entries[i].color))];
  const placed = registers.place(homeless, keepOrder ? clearEntry : undefined);
  if (placed.size < homeless.length) return undefined;
  // A palette that is too long is mostly padding, which is not worth planes.
  const whole = entries.length <= registers.colors.length || rules.mode === "amiga-ehb";
  const room = whole ? entries.length : 1 << depthFor(registers.extent);
  const values = entries.map(({ color, clear, used }, i) => {
    if (used && !clear) return kept.has(i) ? i : (placed.get(color) as number);
    const stays = keepOrder && i < room && registers.claim(i, color);
    return (clear ? transparentIndex : undefined) ?? (stays ? i : 0);
  });
  return { registers, values, transparentIndex };
}

function toScreen(
  list: ColorList,
  source: Source,
  { registers, values, transparentIndex }: Layout,
  rules: AmigaRules,
): AmigaScreen {
  const { width, height } = list;
  const { mode, chipset } = rules;
  const opaque = list.colors.includes(CLEAR) ? translate(list, (color) => Number(color !== CLEAR)) : undefined;
  const looked = lookUp(source.indices, Uint8Array.from(values));
  const pixels =
    opaque && transparentIndex !== undefined
      ? looked.map((value, at) => (opaque[at] ? value : transparentIndex))
      : looked;
  const colors = registers.toPalette();
  // Assets that share a palette share its depth too.
  const wholePalette = !rules.registers.includes(undefined);
  const depth = fixedDepth(mode) ?? depthFor(wholePalette ? colors.length : Math.max(...values) + 1);
  return {
    mode,
    chipset,
    width,
    height,
    depth,
    planes: chunkyToPlanar(pixels, width, height, depth),
    colors,
    hires: false,
    interlaced: false,
    ...(transparentIndex === undefined
      ? opaque && { mask: chunkyToPlanar(opaque, width, height, 1) }
      : { transparentIndex }),
  };
}

function fixedDepth(mode: AmigaScreen["mode"]): number | undefined {
  if (mode === "amiga-ham8") return 8;
  return isHam(mode) || mode === "amiga-ehb" ? 6 : undefined;
}
