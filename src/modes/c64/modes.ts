import { usage } from "../../core/errors.ts";
import { resolveOptions } from "../../core/options.ts";
import { startTask } from "../../core/task.ts";
import { type Picture, type Size, sizeText } from "../../picture/picture.ts";
import { wrongSize } from "../exact/violations.ts";
import type { Analysis, FitSettings, Mode } from "../mode.ts";
import { type Art, CELL, paletteNote, readArt, SCREEN } from "./exact/art.ts";
import { fitChars } from "./exact/chars.ts";
import { bitmapLocator, charLocator, type Locator, spriteLocator } from "./exact/locate.ts";
import { fitSprites, readSpriteRequest, SPRITE } from "./exact/sprites.ts";
import { foreignPalette, withStrays } from "./exact/strays.ts";
import { readTextRequest, unitOf } from "./exact/text-request.ts";
import { type BitmapModeId, fitWholeScreen } from "./exact/whole-screen.ts";
import { BITMAP_OPTIONS, CHAR_OPTIONS, FLI_OPTIONS, NARROW_OPTION, readPins, SPRITE_OPTIONS } from "./options.ts";
import type { C64CharScreen, C64SpriteScreen } from "./screen.ts";

const LARGEST_MAP: Size = { width: 65_536, height: 65_536 };
const LARGEST_SHEET: Size = { width: SPRITE.width * 1024, height: SPRITE.height * 1024 };

/** Reads a picture of a legal size as colour numbers, and has them laid out. */
function analyzeArt(
  picture: Picture,
  { palette, task }: FitSettings,
  cell: Size,
  layOut: (art: Art) => Analysis,
): Analysis {
  if (palette && palette.length < 16) {
    throw usage(`the C64 needs a palette of 16 colours, not ${palette.length}`, {
      remedy: "list them from black, white, red",
    });
  }
  const reading = readArt(picture, palette);
  if ("message" in reading) return { violations: [reading] };
  const foreign = foreignPalette(reading);
  if (foreign) return { violations: [foreign] };
  const analysis = layOut(reading.art);
  if (reading.match.strays.length) {
    return { violations: withStrays(reading, cell, "violations" in analysis ? analysis.violations : []) };
  }
  const note = paletteNote(reading.match);
  if (note && "screen" in analysis) task.note(note);
  return analysis;
}

function withLocator(locator: Locator, mode: Mode): Mode {
  return {
    ...mode,
    locate: (picture, settings) =>
      locator(picture, settings, (part) => "screen" in mode.analyze(part, { ...settings, task: startTask() })),
  };
}

function bitmapMode(id: BitmapModeId, description: string): Mode {
  const multicolor = id === "c64-multicolor" || id === "c64-fli";
  const fli = id === "c64-fli" || id === "c64-afli";
  return withLocator(bitmapLocator(multicolor, fli), {
    id,
    description,
    screenSize: SCREEN,
    cell: CELL,
    pixelWidth: multicolor ? 2 : 1,
    transparent: false,
    options: fli ? FLI_OPTIONS : BITMAP_OPTIONS,
    analyze(picture, settings) {
      const pins = readPins(id, settings.options);
      const ignoreBug = fli && resolveOptions(FLI_OPTIONS, settings.options).fliBug === "ignore";
      if (picture.width !== SCREEN.width || picture.height !== SCREEN.height)
        return wrongSize(picture, sizeText(SCREEN));
      return analyzeArt(picture, settings, CELL, (art) => fitWholeScreen(id, art, pins, ignoreBug));
    },
    approximate: async (picture, settings) =>
      (await import("./likeness/bitmap.ts")).approximateBitmap(id, picture, settings),
  });
}

function charMode(id: C64CharScreen["mode"], description: string): Mode {
  const multicolor = id === "c64-chars-multicolor";
  return withLocator(charLocator(multicolor), {
    id,
    description,
    screenSize: SCREEN,
    largest: LARGEST_MAP,
    cell: CELL,
    pixelWidth: multicolor ? 2 : 1,
    transparent: true,
    options: { ...CHAR_OPTIONS, ...(multicolor && NARROW_OPTION) },
    analyze(picture, settings) {
      const request = readTextRequest(id, settings.options);
      const unit = unitOf(request);
      if (picture.width % unit.width || picture.height % unit.height) {
        return wrongSize(picture, `whole ${request.tile ? "tiles" : "cells"} of ${sizeText(unit)}`);
      }
      return analyzeArt(picture, settings, CELL, (art) => fitChars(art, request));
    },
    approximate: async (picture, settings) =>
      (await import("./likeness/chars.ts")).approximateChars(id, picture, settings),
  });
}

function spriteMode(id: C64SpriteScreen["mode"], description: string): Mode {
  const multicolor = id === "c64-sprites-multicolor";
  return withLocator(spriteLocator(multicolor), {
    id,
    description,
    screenSize: { width: SPRITE.width * 8, height: SPRITE.height * 8 },
    largest: LARGEST_SHEET,
    cell: SPRITE,
    pixelWidth: multicolor ? 2 : 1,
    transparent: true,
    options: { ...SPRITE_OPTIONS, ...(multicolor && NARROW_OPTION) },
    analyze(picture, settings) {
      const request = readSpriteRequest(id, settings.options);
      if (picture.width % SPRITE.width || picture.height % SPRITE.height)
        return wrongSize(picture, `whole sprites of ${sizeText(SPRITE)}`);
      return analyzeArt(picture, settings, SPRITE, (art) => fitSprites(art, request));
    },
    approximate: async (picture, settings) =>
      (await import("./likeness/sprites.ts")).approximateSprites(id, picture, settings),
  });
}

export const c64Modes: readonly Mode[] = [
  bitmapMode("c64-hires", "320x200, 2 colours in each 8x8 cell"),
  bitmapMode("c64-multicolor", "160x200, a background and 3 colours in each cell"),
  bitmapMode("c64-fli", "160x200, a background for each line, 1 colour for each cell and 2 for each of its lines"),
  bitmapMode("c64-afli", "320x200, 2 colours in each line of a cell"),
  charMode("c64-chars", "256 characters, a background and 1 colour in each cell"),
  charMode(
    "c64-chars-multicolor",
    "256 characters, 3 shared colours and 1 of the first 8 in each cell; or hires cells",
  ),
  charMode("c64-chars-ecm", "64 characters, 1 of 4 backgrounds and 1 colour in each cell"),
  spriteMode("c64-sprites", "24x21 sprites of 1 colour each"),
  spriteMode("c64-sprites-multicolor", "12x21 sprites with 2 shared colours and 1 each"),
];
