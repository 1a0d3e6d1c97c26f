import { chunkyToPlanar } from "../../../binary/planar.ts";
import { count } from "../../../core/text.ts";
import { isRgb12 } from "../../../picture/color.ts";
import type { Picture } from "../../../picture/picture.ts";
import { alphaOf, colorsOf, fromColors, transparencyOf } from "../../../picture/pixels.ts";
import { CLEAR, type ColorList, listColors, MOST_LISTED, opaqueColors, TRANSLUCENT } from "../../exact/color-list.ts";
import { type Fit, HALF_TRANSPARENT, placesOf, reject, surplusColors, tooManyColors } from "../../exact/violations.ts";
import type { FitSettings, Violation } from "../../mode.ts";
import { readDisplay, withDisplay } from "../display.ts";
import { type AmigaRules, hasEmptyLowNibbles, isHam, readRules, repeatHighNibbles } from "../options.ts";
import type { AmigaScreen } from "../screen.ts";
import { fitHam } from "./ham.ts";
import { EMPTY_NIBBLES_NOTE, readSpelling } from "./hardware-colors.ts";
import { fitIndexed } from "./indexed.ts";
import { Registers } from "./registers.ts";

const NOT_12_BIT = "not among the 4096 of OCS";
const MOST_NAMED = 32;

export function analyzeAmiga(mode: AmigaScreen["mode"], picture: Picture, settings: FitSettings): Fit<AmigaScreen> {
  const rules = readRules(mode, settings);
  const plain = withFullPalette(picture, rules, settings) ?? inRegisters(picture, rules, settings);
  const analysis = "violations" in plain && isHam(mode) ? byModifying(picture, rules, settings) : plain;
  return "screen" in analysis ? { screen: withDisplay(analysis.screen, picture, settings.options) } : analysis;
}

/** 256 colours and clear pixels are one too many to list, but with a mask the clear ones can borrow a colour. */
function withFullPalette(picture: Picture, rules: AmigaRules, settings: FitSettings): Fit<AmigaScreen> | undefined {
  if (rules.registers.length < MOST_LISTED || rules.transparency === "index" || listColors(picture)) return undefined;
  if (transparencyOf(picture) !== "binary") return undefined;
  const opaque = (alphaOf(picture) as Uint8Array).map((opacity) => opacity & 1);
  const colors = colorsOf(picture);
  const borrowed = colors[opaque.indexOf(1)];
  const filled: Picture =
    picture.kind === "indexed"
      ? { ...picture, mask: undefined }
      : fromColors(
          picture,
          colors.map((color, at) => (opaque[at] ? color : borrowed)),
        );
  const analysis = inRegisters(filled, rules, settings);
  if ("violations" in analysis) return analysis;
  return { screen: { ...analysis.screen, mask: chunkyToPlanar(opaque, picture.width, picture.height, 1) } };
}

function inRegisters(picture: Picture, rules: AmigaRules, { palette, task }: FitSettings): Fit<AmigaScreen> {
  const list = listColors(picture);
  if (!list)
    return { violations: [tooManyColors(undefined, rules.registers.length * (rules.mode === "amiga-ehb" ? 2 : 1))] };
  if (list.colors.includes(TRANSLUCENT)) return reject(HALF_TRANSPARENT);
  const spelling = readSpelling(opaqueColors(list), picture.kind === "indexed" ? picture.palette : [], rules);
  if (spelling.foreign.length) return { violations: blame(list, spelling.foreign, NOT_12_BIT) };
  const fitted = fitIndexed(picture, list, spelling, rules);
  if (!fitted) return { violations: withoutRegister(list, rules, spelling.toHardware) };
  if (spelling.note) task.note(spelling.note);
  if (fitted.moved && !palette) task.warn("some palette entries had to move to other registers");
  return { screen: fitted.screen };
}

/** Says what is wrong with some colours and, unless it is wrong with most, where they are. */
function blame(list: ColorList, colors: number[], fault: string): Violation[] {
  const message = `${count(colors.length, "colour")} ${colors.length > 1 ? "are" : "is"} ${fault}`;
  const places = colors.length * 2 <= list.colors.length ? placesOf(list, colors, `a colour that is ${fault}`) : [];
  return [{ message, ...(colors.length <= MOST_NAMED && { colors }) }, ...places];
}

function withoutRegister(list: ColorList, rules: AmigaRules, toHardware: (color: number) => number): Violation[] {
  const reserved = Number(list.colors.includes(CLEAR) && rules.transparency === "index");
  const plain = rules.mode !== "amiga-ehb" && rules.registers.every((color) => color === undefined);
  if (plain) return surplusColors(list, rules.registers.length - reserved);
  const colors = opaqueColors(list);
  const registers = new Registers(rules);
  if (reserved) registers.reserveForClear(0, 0);
  const placed = registers.place(colors.map(toHardware));
  const left = colors.filter((color) => !placed.has(toHardware(color)));
  return blame(list, left, rules.registers.includes(undefined) ? "left without a register" : "not in the palette");
}

function byModifying(picture: Picture, rules: AmigaRules, { options, task }: FitSettings): Fit<AmigaScreen> {
  const alpha = alphaOf(picture);
  if (alpha?.some((opacity) => opacity > 0 && opacity < 255)) return reject(HALF_TRANSPARENT);
  const opaque = alpha?.map((opacity) => opacity & 1);
  let colors = colorsOf(picture);
  const seen = opaque ? colors.filter((_, at) => opaque[at]) : colors;
  const respelled = rules.chipset === "ocs" && !seen.every(isRgb12);
  if (respelled && !hasEmptyLowNibbles(seen)) return reject(`some colours are ${NOT_12_BIT}`);
  if (rules.chipset === "ocs") colors = colors.map(repeatHighNibbles);
  const { width, height } = picture;
  const { interlaced } = readDisplay({ chipset: rules.chipset, width, height, depth: 6 }, picture, options);
  const analysis = fitHam({ width, height, colors, opaque }, rules, interlaced);
  if (respelled && "screen" in analysis) task.note(EMPTY_NIBBLES_NOTE);
  return analysis;
}
