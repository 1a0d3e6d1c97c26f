import { type OptionValues, resolveOptions } from "../../../core/options.ts";
import { count } from "../../../core/text.ts";
import type { Size } from "../../../picture/picture.ts";
import type { Analysis } from "../../mode.ts";
import { type Pins, readPins, SPRITE_OPTIONS } from "../options.ts";
import { type C64Sprite, type C64SpriteScreen, SPRITE_HEIGHT, SPRITE_SIZE, SPRITE_WIDTH } from "../screen.ts";
import { type Art, byUse, Grid, NO_COLOR, namesOf, spareColor, UNPAIRED } from "./art.ts";
import { type ColorSet, cheapest, combinations, has, lowestOf, membersOf, setOf, sizeOf } from "./color-set.ts";

export const SPRITE: Size = { width: SPRITE_WIDTH, height: SPRITE_HEIGHT };

/** What the user asked of a sprite sheet. */
export interface SpriteRequest {
  mode: C64SpriteScreen["mode"];
  pins: Pins;
  overlays: number;
}

export function readSpriteRequest(mode: C64SpriteScreen["mode"], values: OptionValues): SpriteRequest {
  return { mode, pins: readPins(mode, values), overlays: resolveOptions(SPRITE_OPTIONS, values).overlays ?? 0 };
}

/** The colours that a whole sheet has in common. */
export interface SheetColors {
  /** The number of the pixels that no sprite covers: the background, or `NO_COLOR`. */
  clear: number;
  /** $D025 and $D026; none in hires. */
  shared: readonly number[];
}

/** How one place on the sheet is made: a multicolour sprite or none, and over it a hires sprite for each colour. */
interface Stack {
  multicolor: boolean;
  hires: ColorSet;
}

const heightOf = ({ multicolor, hires }: Stack): number => Number(multicolor) + sizeOf(hires);

/** One sprite's worth of a sheet. */
export class Place {
  readonly pixels = new Uint8Array(SPRITE_WIDTH * SPRITE_HEIGHT);
  readonly set: ColorSet;
  /** The sets of colours that leave only whole pixel pairs when they go into overlays, the smallest first. */
  private readonly lifts: ColorSet[];
  private readonly most: number;

  constructor(grid: Grid, index: number, overlays: number) {
    const { numbers, width } = grid.art;
    for (let y = 0, at = grid.start(index); y < SPRITE_HEIGHT; y++, at += width) {
      this.pixels.set(numbers.subarray(at, at + SPRITE_WIDTH), y * SPRITE_WIDTH);
    }
    this.set = grid.sets[index];
    this.most = overlays + 1;
    const split = new Set<ColorSet>();
    for (let at = 0; at < this.pixels.length; at += 2) {
      if (this.pixels[at] !== this.pixels[at + 1]) split.add((1 << this.pixels[at]) | (1 << this.pixels[at + 1]));
    }
    const colors = sizeOf(this.set) > overlays + 4 ? [] : membersOf(this.set & ~(1 << NO_COLOR));
    const pairs = [...split];
    this.lifts = Array.from({ length: this.most }, (_, size) => combinations(colors, size).map(setOf))
      .flat()
      .filter((lifted) => pairs.every((pair) => pair & lifted));
  }

  /** The fewest sprites that show this place, if the limit allows any. */
  stack({ clear, shared }: SheetColors): Stack | undefined {
    const colors = this.set & ~(1 << clear);
    const own = colors & ~setOf(shared);
    const lifted = shared.length ? this.lifts.find((hires) => sizeOf(own & ~hires) <= 1) : undefined;
    const allHires = { multicolor: false, hires: colors };
    if (lifted !== undefined && sizeOf(lifted) < Math.max(1, sizeOf(colors)))
      return { multicolor: true, hires: lifted };
    return sizeOf(colors) <= this.most ? allHires : undefined;
  }
}

export function placesOf(grid: Grid, overlays: number): Place[] {
  return Array.from(grid.sets, (_, index) => new Place(grid, index, overlays));
}

export function fitSprites(art: Art, request: SpriteRequest): Analysis {
  const grid = new Grid(art, SPRITE);
  const places = placesOf(grid, request.overlays);
  const colors = chooseSheetColors(art, places, request);
  const violations = grid.violations((set, index) =>
    places[index].stack(colors) ? undefined : problemOf(set, colors, request.overlays),
  );
  return violations.length ? { violations } : { screen: drawSheet(art, places, colors, request) };
}

/** Every place must fit the colours. */
export function drawSheet(
  art: Art,
  places: readonly Place[],
  colors: SheetColors,
  { mode, pins }: SpriteRequest,
): C64SpriteScreen {
  const { clear, shared } = colors;
  const usual =
    pins.bitPairs[shared.length ? 2 : 1] ?? byUse(art).find((color) => color !== clear && !shared.includes(color)) ?? 1;
  return {
    mode,
    sprites: places.flatMap((place) => drawStack(place, place.stack(colors) as Stack, colors, usual)),
    columns: art.width / SPRITE_WIDTH,
    background: clear === NO_COLOR ? (pins.background ?? spareColor(art)) : clear,
    sharedColors: Uint8Array.of(shared[0] ?? 0, shared[1] ?? 0),
  };
}

/** What may lie behind the sprites: first whatever most surrounds them. */
export function clearCandidates(art: Art, pins: Pins): number[] {
  if (art.counts[NO_COLOR]) return [NO_COLOR];
  if (pins.background !== undefined) return [pins.background];
  const onEdges = new Array<number>(16).fill(0);
  for (let y = 0; y < art.height; y++) {
    const wholeLine = y % SPRITE_HEIGHT === 0 || y % SPRITE_HEIGHT === SPRITE_HEIGHT - 1;
    for (let x = 0; x < art.width; x++) {
      const side = x % SPRITE_WIDTH === 0 || x % SPRITE_WIDTH === SPRITE_WIDTH - 1;
      // The corners say the most: even a sprite that fills its place tends to leave them.
      if (wholeLine || side) onEdges[art.numbers[y * art.width + x]] += wholeLine && side ? SPRITE_WIDTH : 1;
    }
  }
  const colors = byUse(art).filter((color) => !pins.bitPairs.includes(color));
  return colors.length ? colors.sort((first, second) => onEdges[second] - onEdges[first]) : [spareColor(art)];
}

/** The first background at which all places fit, with the shared colours that take the fewest sprites. */
export function chooseSheetColors(art: Art, places: readonly Place[], { mode, pins }: SpriteRequest): SheetColors {
  const failures = (colors: SheetColors): number => places.filter((place) => !place.stack(colors)).length;
  const cost = (colors: SheetColors): number =>
    places.reduce((sum, place) => {
      const stack = place.stack(colors);
      // A hires sprite in a multicolour set needs a register bit of its own, so it is the last resort.
      return sum + (stack ? Math.max(0, heightOf(stack) - 1) * 2 + Number(!stack.multicolor) : places.length * 16);
    }, 0);
  const placesWith = (color: number): number => places.filter(({ set }) => has(set, color)).length;
  const common = byUse(art).sort((first, second) => placesWith(second) - placesWith(first));
  const withClear = (clear: number): SheetColors => {
    if (mode === "c64-sprites") return { clear, shared: [] };
    return cheapest(
      sharedChoices(
        common.filter((color) => color !== clear),
        pins,
      ).map((shared) => ({ clear, shared })),
      cost,
    );
  };
  return withClear(cheapest(clearCandidates(art, pins), (clear) => failures(withClear(clear))));
}

function sharedChoices(colors: readonly number[], { bitPairs }: Pins): number[][] {
  const fixed = [bitPairs[1], bitPairs[3]];
  const free = colors.filter((color) => !bitPairs.slice(1).includes(color));
  const open = fixed.filter((pin) => pin === undefined).length;
  const spare = [0, 1, 11, 12, 15].filter((color) => !colors.includes(color) && !bitPairs.includes(color));
  const pool = [...free, ...spare].slice(0, Math.max(open, free.length));
  return combinations(pool, open).map((picked) => fixed.map((pin) => pin ?? picked.shift() ?? 0));
}

function problemOf(set: ColorSet, { clear, shared }: SheetColors, overlays: number): string {
  const own = sizeOf(set & ~setOf([clear, ...shared]));
  const besides = [
    clear === NO_COLOR ? "" : `the background (${namesOf([clear])})`,
    shared.length ? `the shared ones (${namesOf(shared)})` : "",
  ].filter(Boolean);
  const problem =
    own > overlays + 1
      ? `${count(own, "colour")}${besides.length ? ` besides ${besides.join(" and ")}` : ""}, where a sprite has 1`
      : UNPAIRED;
  return `${problem}; ${overlays ? `${count(overlays, "overlay")} cannot cover that` : "set overlays=1 to allow a hires overlay"}`;
}

function drawStack({ pixels, set }: Place, stack: Stack, colors: SheetColors, usual: number): C64Sprite[] {
  const sprites: C64Sprite[] = [];
  const shown = new Uint8Array(pixels.length).fill(colors.clear);
  if (stack.multicolor) {
    const own = set & ~setOf([colors.clear, ...colors.shared]) & ~stack.hires;
    const palette = [colors.clear, colors.shared[0], own ? lowestOf(own) : usual, colors.shared[1]];
    const data = new Uint8Array(SPRITE_SIZE);
    for (let at = 0; at < pixels.length; at += 2) {
      const color = [pixels[at], pixels[at + 1]].find((half) => !has(stack.hires, half)) ?? colors.clear;
      const value = [0, 1, 3, 2].find((each) => palette[each] === color) ?? 0;
      data[at >> 3] |= value << (6 - (at & 7));
      shown.fill(color, at, at + 2);
    }
    sprites.push({ data, color: palette[2], multicolor: true, overlaid: true });
  }
  for (const color of stack.hires || stack.multicolor ? membersOf(stack.hires) : [usual]) {
    const data = new Uint8Array(SPRITE_SIZE);
    for (let at = 0; at < pixels.length; at++) {
      if (pixels[at] === color && shown[at] !== color) data[at >> 3] |= 0x80 >> (at & 7);
    }
    sprites.push({ data, color, multicolor: false, overlaid: true });
  }
  return sprites.map((sprite, i) => ({ ...sprite, overlaid: i < sprites.length - 1 }));
}
