import { count } from "../../../core/text.ts";
import { colorText } from "../../../picture/color.ts";
import type { Size } from "../../../picture/picture.ts";
import { opaqueColors } from "../../exact/color-list.ts";
import { tooManyColors } from "../../exact/violations.ts";
import type { Violation } from "../../mode.ts";
import { Grid, type Reading } from "./art.ts";

/** If most colours have no C64 colour of their own, that is all there is to say about a picture. */
export function foreignPalette({ match, list }: Reading): Violation | undefined {
  const colors = opaqueColors(list);
  if (match.strays.length * 2 <= colors.length) return undefined;
  if (colors.length > 16) return tooManyColors(colors.length, 16);
  return { message: "the picture's colours do not match the C64's one to one", colors };
}

/** Adds the cells that have a stray colour to those that break other rules. Each cell is listed once, in order. */
export function withStrays(
  { match: { strays }, list, art }: Reading,
  cell: Size,
  others: readonly Violation[],
): Violation[] {
  const grid = new Grid(art, cell);
  const colorsIn = Array.from(grid.sets, () => new Set<number>());
  list.indices.forEach((index, at) => {
    if (list.colors[index] >= 0) colorsIn[grid.cellAt(at)].add(list.colors[index]);
  });
  const listed = new Map(
    others.flatMap((each) => (each.cell ? [[each.cell[1] * grid.columns + each.cell[0], each]] : [])),
  );
  const cells = colorsIn.flatMap((colors, index) => {
    const here = strays.filter((stray) => colors.has(stray));
    if (here.length === 0) return listed.get(index) ?? [];
    return {
      ...grid.violation(index, `no C64 colour is left for ${here.map(colorText).join(", ")}`),
      colors: [...colors],
    };
  });
  const message = `${count(strays.length, "colour")} of ${opaqueColors(list).length} cannot be matched with the C64's one to one`;
  return [{ message, colors: strays }, ...others.filter((each) => !each.cell), ...cells];
}
