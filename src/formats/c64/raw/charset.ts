import { usage } from "../../../core/errors.ts";
import { checkSize } from "../../../core/limits.ts";
import type { C64CharScreen } from "../../../modes/c64/screen.ts";
import { single } from "../../document.ts";
import { defineFormat } from "../../format.ts";
import { CHARACTER_SIZE, gatherCharacters, SCREEN_CODES, TEXT_MODES } from "../characters.ts";
import { writeLoadAddress } from "../load-address.ts";
import { ascending } from "../words.ts";
import { colorOption, RAW, rawBody, wholeRecords } from "./common.ts";

const USUAL_COLUMNS = 32;
const MOST_CHARACTERS = 0x10000;
const MODES = [TEXT_MODES[0], TEXT_MODES[1]] as const;

/** Characters alone, in the order of the sheet and with none merged, so that a font keeps its screen codes. */
export const rawCharset = defineFormat({
  ...RAW,
  id: "c64-charset",
  name: "C64 character set",
  modes: MODES,
  readOptions: {
    screenMode: { type: "choice", choices: MODES, default: "c64-chars", description: "the mode that shows it" },
    columns: {
      type: "integer",
      min: 1,
      max: 65_535,
      description: `characters across the sheet (up to ${USUAL_COLUMNS} if unset)`,
    },
    colorRam: {
      type: "text",
      description: "a hex digit for each character, repeated to fill the sheet (white if unset)",
    },
    background: colorOption(0, "the colour in $D021"),
    multicolor1: colorOption(11, "the colour in $D022"),
    multicolor2: colorOption(12, "the colour in $D023"),
  },
  decode(file, options, context) {
    const fits = (size: number): boolean =>
      wholeRecords(size, CHARACTER_SIZE) && size < MOST_CHARACTERS * CHARACTER_SIZE;
    const { loadAddress, body } = rawBody(file.rest(), fits, "8 for each character");
    const characters = body.length / CHARACTER_SIZE;
    const { screenMode: mode, columns = Math.min(USUAL_COLUMNS, characters) } = options;
    const rows = Math.ceil(characters / columns);
    checkSize(context.limits, columns * 8, rows * 8);
    // One blank character fills up the last row.
    const cells = new Uint16Array(columns * rows).fill(characters);
    cells.set(ascending(characters));
    const charset = gatherCharacters(body, ascending(Math.min(cells.length, characters + 1)));
    const colorRam = parseColors(options.colorRam ?? (mode === "c64-chars" ? "1" : "9"), cells.length);
    const backgrounds = Uint8Array.of(options.background, options.multicolor1, options.multicolor2, 0);
    return single({ mode, columns, rows, charset, cells, colorRam, backgrounds, border: 0 }, { loadAddress });
  },
  encode(out, { frames: [{ content }] }, { loadAddress }, context) {
    const { charset, cells } = content;
    if (cells.length > SCREEN_CODES) {
      context.warn(
        `the sheet has ${cells.length} characters, and a screen can use ${SCREEN_CODES}; c64-chars-raw merges repeats`,
      );
    }
    writeLoadAddress(out, loadAddress);
    out.section("charset").bytes(gatherCharacters(charset, cells)).constant("characters", cells.length);
  },
  readHints({ frames: [{ content }] }) {
    const [background, multicolor1, multicolor2] = content.backgrounds;
    const { mode: screenMode, columns } = content;
    return { options: { screenMode, columns, colorRam: spellColors(content), background, multicolor1, multicolor2 } };
  },
});

function parseColors(digits: string, cells: number): Uint8Array {
  if (!/^[\da-f]+$/i.test(digits))
    throw usage(`colorRam cannot be "${digits}"`, { remedy: "give hex digits, such as 1 or 9a9f" });
  return new Uint8Array(cells).map((_, cell) => Number.parseInt(digits[cell % digits.length], 16));
}

function spellColors({ colorRam }: C64CharScreen): string {
  const digits = Array.from(colorRam, (color) => color.toString(16));
  return new Set(digits).size === 1 ? digits[0] : digits.join("");
}
