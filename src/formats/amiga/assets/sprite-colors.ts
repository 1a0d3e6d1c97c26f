import { chunkyToPlanar, planarToChunky } from "../../../binary/planar.ts";
import { usage } from "../../../core/errors.ts";
import { count } from "../../../core/text.ts";
import type { AmigaScreen } from "../../../modes/amiga/screen.ts";
import { maskOf, valuesOf } from "../screens.ts";

export interface SpriteArt {
  /** Of two planes, or four if attached, with 0 clear. */
  screens: AmigaScreen[];
  /** The picture's register for each sprite colour from 1, if they had to be renumbered. */
  renumbered?: number[];
}

/**
 * Gives pixels a sprite's values. Art that keeps to one group of registers, such as 1-3, 21-23 or 17-31, keeps each
 * colour's place in the group. In art with no transparency, register 0 is clear.
 */
export function toSpriteColors(screens: readonly AmigaScreen[], attached: boolean | undefined): SpriteArt {
  const hasTransparency = screens.some(({ mask, transparentIndex }) => mask || transparentIndex !== undefined);
  const frames = screens.map((screen) => {
    const values = valuesOf(screen);
    const opaque = hasTransparency ? planarToChunky(maskOf(screen), screen.width, screen.height, 1) : values;
    return { screen, values, opaque };
  });
  const isUsed = new Uint8Array(256);
  for (const { values, opaque } of frames) for (let i = 0; i < values.length; i++) if (opaque[i]) isUsed[values[i]] = 1;
  const used = [...isUsed.keys()].filter((register) => isUsed[register]);

  const groupOf = (size: number): number | undefined => {
    const base = (used[0] ?? 0) - ((used[0] ?? 0) % size);
    return used.every((register) => register > base && register < base + size) ? base : undefined;
  };
  const size = (attached ?? used.length > 3) ? 16 : 4;
  if (used.length >= size) {
    throw usage(
      `the art has ${count(used.length, "opaque colour")}, and ${size === 4 ? "a sprite" : "a pair of sprites"} has ${size - 1}`,
      {
        remedy: `reduce it with --colors ${size}${size === 4 ? ", or set attached=true" : ", or make it a bob"}`,
      },
    );
  }
  const base = groupOf(size);
  const registers = base === undefined ? used : Array.from({ length: size - 1 }, (_, i) => base + 1 + i);
  const valueFor = Uint8Array.from(isUsed.keys(), (register) => registers.indexOf(register) + 1);
  const depth = Math.log2(size);
  return {
    screens: frames.map(({ screen: { mask: _, ...screen }, values, opaque }) => {
      const spriteValues = values.map((value, i) => (opaque[i] ? valueFor[value] : 0));
      const planes = chunkyToPlanar(spriteValues, screen.width, screen.height, depth);
      const colors = Uint32Array.from([0, ...registers], (register) => screen.colors[register] ?? 0);
      return { ...screen, depth, planes, colors, transparentIndex: 0 };
    }),
    ...(base === undefined && { renumbered: used }),
  };
}
