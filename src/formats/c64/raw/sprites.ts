import { single } from "../../document.ts";
import { defineFormat } from "../../format.ts";
import { writeLoadAddress } from "../load-address.ts";
import {
  readSprites,
  SHEET_OPTIONS,
  SPRITE_MODES,
  SPRITE_PITCH,
  sheetHints,
  spriteSheet,
  writeSprites,
} from "../sprites.ts";
import { colorOption, RAW, rawBody, wholeRecords } from "./common.ts";

/** Sprites as the VIC-II fetches them. The colours that all share are constants, so the size stays a multiple of 64. */
export const rawSprites = defineFormat({
  ...RAW,
  id: "c64-sprites-raw",
  name: "C64 raw sprites",
  modes: SPRITE_MODES,
  readOptions: {
    ...SHEET_OPTIONS,
    screenMode: {
      type: "choice",
      choices: SPRITE_MODES,
      description: "the mode of all sprites, where their 64th bytes do not say",
    },
    spriteColor: { type: "integer", min: 0, max: 15, description: "the colour of all sprites, likewise" },
    background: colorOption(0, "the colour behind the sprites"),
    multicolor1: colorOption(11, "the colour in $D025"),
    multicolor2: colorOption(12, "the colour in $D026"),
  },
  decode(file, { columns, showOverlays, screenMode, spriteColor, background, multicolor1, multicolor2 }, context) {
    const { loadAddress, body } = rawBody(
      file.rest(),
      (size) => wholeRecords(size, SPRITE_PITCH),
      "64 for each sprite",
    );
    const sprites = readSprites(body, showOverlays).map((sprite) => ({
      ...sprite,
      color: spriteColor ?? sprite.color,
      multicolor: screenMode ? screenMode === "c64-sprites-multicolor" : sprite.multicolor,
    }));
    if (sprites.every(({ color, multicolor }) => color === background && !multicolor)) {
      context.warn("every sprite has the background's colour; give another with --set spriteColor=1");
    }
    return single(spriteSheet(sprites, [background, multicolor1, multicolor2], columns, context.limits), {
      loadAddress,
    });
  },
  encode(out, { frames: [{ content }] }, { loadAddress }) {
    const { sprites, background, sharedColors } = content;
    writeLoadAddress(out, loadAddress);
    writeSprites(out.section("sprites"), sprites);
    out.constant("count", sprites.length).constant("background_color", background);
    out.constant("multicolor1", sharedColors[0]).constant("multicolor2", sharedColors[1]);
  },
  readHints({ frames: [{ content }] }) {
    const [multicolor1, multicolor2] = content.sharedColors;
    return { options: { ...sheetHints(content), background: content.background, multicolor1, multicolor2 } };
  },
});
