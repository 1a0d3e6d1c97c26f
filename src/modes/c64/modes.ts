import { resolveOptions } from "../../core/options.ts";
import { type Picture, type Size, sizeText } from "../../picture/picture.ts";
import { reject, TRANSPARENT, wrongSize } from "../exact/violations.ts";
import type { Analysis, FitSettings, Mode } from "../mode.ts";
import { type Art, CELL, NO_COLOR, paletteNote, readArt, strayViolations } from "./exact/art.ts";
import { fitHires, fitMulticolor } from "./exact/bitmap.ts";
import { fitChars, readTextRequest } from "./exact/chars.ts";
import { fitAfli, fitFli } from "./exact/fli.ts";
import { bitmapLocator, charLocator, spriteLocator } from "./exact/locate.ts";
import { fitSprites, readSpriteRequest, SPRITE } from "./exact/sprites.ts";
import { BITMAP_OPTIONS, CHAR_OPTIONS, FLI_OPTIONS, NARROW_OPTION, readPins, SPRITE_OPTIONS } from "./options.ts";
import {
  type C64BitmapScreen,
  type C64CharScreen,
  type C64FliScreen,
  type C64SpriteScreen,
  SCREEN_HEIGHT,
  SCREEN_WIDTH,
} from "./screen.ts";

const SCREEN: Size = { width: SCREEN_WIDTH, height: SCREEN_HEIGHT };
const LARGEST_MAP: Size = { width: 65_536, height: 65_536 };
const LARGEST_SHEET: Size = { width: SPRITE.width * 1024, height: SPRITE.height * 1024 };

/** Reads a picture of a legal size as colour numbers, and has them laid out. */
function analyzeArt(
  picture: Picture,
  { palette, task }: FitSettings,
  cell: Size,
  layOut: (art: Art) => Analysis,
): Analysis {
  const reading = readArt(picture, palette);
  if ("message" in reading) return { violations: [reading] };
  const strays = strayViolations(reading, cell);
  const analysis = layOut(reading.art);
  if (strays.length) return { violations: "violations" in analysis ? strays.concat(analysis.violations) : strays };
  const note = paletteNote(reading.match);
  if (note && "screen" in analysis) task.note(note);
  return analysis;
}

const BITMAP_FITS = { "c64-hires": fitHires, "c64-multicolor": fitMulticolor, "c64-fli": fitFli, "c64-afli": fitAfli };

function bitmapMode(id: (C64BitmapScreen | C64FliScreen)["mode"], description: string): Mode {
  const multicolor = id === "c64-multicolor" || id === "c64-fli";
  const fli = id === "c64-fli" || id === "c64-afli";
  return {
    id,
    description,
    screenSize: SCREEN,
    cell: CELL,
    pixelWidth: multicolor ? 2 : 1,
    transparent: false,
    options: fli ? FLI_OPTIONS : BITMAP_OPTIONS,
    locate: bitmapLocator(multicolor, fli),
    analyze(picture, settings) {
      const pins = readPins(id, settings.options);
      const ignoreBug = fli && resolveOptions(FLI_OPTIONS, settings.options).fliBug === "ignore";
      if (picture.width !== SCREEN.width || picture.height !== SCREEN.height)
        return wrongSize(picture, sizeText(SCREEN));
      return analyzeArt(picture, settings, CELL, (art) =>
        art.counts[NO_COLOR] ? reject(TRANSPARENT) : BITMAP_FITS[id](art, pins, ignoreBug),
      );
    },
    async approximate(picture, settings) {
      const { approximateC64 } = await import("./approximate/index.ts");
      return approximateC64(id, picture, settings);
    },
  };
}

function charMode(id: C64CharScreen["mode"], description: string): Mode {
  const multicolor = id === "c64-chars-multicolor";
  return {
    id,
    description,
    screenSize: SCREEN,
    largest: LARGEST_MAP,
    cell: CELL,
    pixelWidth: multicolor ? 2 : 1,
    transparent: true,
    options: { ...CHAR_OPTIONS, ...(multicolor && NARROW_OPTION) },
    locate: charLocator(multicolor),
    analyze(picture, settings) {
      const request = readTextRequest(id, settings.options);
      const { columns = 1, rows = 1 } = request.tile ?? {};
      const unit = { width: columns * CELL.width, height: rows * CELL.height };
      if (picture.width % unit.width || picture.height % unit.height) {
        return wrongSize(picture, `whole ${request.tile ? "tiles" : "cells"} of ${sizeText(unit)}`);
      }
      return analyzeArt(picture, settings, CELL, (art) => fitChars(art, request));
    },
    async approximate(picture, settings) {
      const { approximateC64 } = await import("./approximate/index.ts");
      return approximateC64(id, picture, settings);
    },
  };
}

function spriteMode(id: C64SpriteScreen["mode"], description: string): Mode {
  const multicolor = id === "c64-sprites-multicolor";
  return {
    id,
    description,
    screenSize: { width: SPRITE.width * 8, height: SPRITE.height * 8 },
    largest: LARGEST_SHEET,
    cell: SPRITE,
    pixelWidth: multicolor ? 2 : 1,
    transparent: true,
    options: { ...SPRITE_OPTIONS, ...(multicolor && NARROW_OPTION) },
    locate: spriteLocator(multicolor),
    analyze(picture, settings) {
      const request = readSpriteRequest(id, settings.options);
      if (picture.width % SPRITE.width || picture.height % SPRITE.height) {
        return wrongSize(picture, `whole sprites of ${sizeText(SPRITE)}`);
      }
      return analyzeArt(picture, settings, SPRITE, (art) => fitSprites(art, request));
    },
    async approximate(picture, settings) {
      const { approximateC64 } = await import("./approximate/index.ts");
      return approximateC64(id, picture, settings);
    },
  };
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
