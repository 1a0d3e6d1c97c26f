// The keyboard matrix and the two joysticks, which share the ports of CIA 1.

/** A row for each line of port A, a column for each line of port B. */
const MATRIX = [
  ...["delete", "return", "cursor-right", "f7", "f1", "f3", "f5", "cursor-down"],
  ...["3", "w", "a", "4", "z", "s", "e", "shift"],
  ...["5", "r", "d", "6", "c", "f", "t", "x"],
  ...["7", "y", "g", "8", "b", "h", "u", "v"],
  ...["9", "i", "j", "0", "m", "k", "o", "n"],
  ...["plus", "p", "l", "minus", "period", "colon", "at", "comma"],
  ...["pound", "asterisk", "semicolon", "home", "right-shift", "equals", "up-arrow", "slash"],
  ...["1", "left-arrow", "control", "2", "space", "commodore", "q", "run-stop"],
];

const DIRECTIONS = ["up", "down", "left", "right", "fire"];
/** The plain names are the joystick in port 2, which most games use. */
const JOYSTICKS = [...DIRECTIONS, ...DIRECTIONS.map((name) => `joy1-${name}`)];

/** Keys of other keyboards, which here are another key with shift. */
const SHIFTED_KEYS: Readonly<Record<string, string>> = {
  "cursor-left": "cursor-right",
  "cursor-up": "cursor-down",
  f2: "f1",
  f4: "f3",
  f6: "f5",
  f8: "f7",
  insert: "delete",
  clear: "home",
};

/** Saved states depend on this order. */
export const CONTROLS: readonly string[] = [...JOYSTICKS, ...MATRIX, ...Object.keys(SHIFTED_KEYS), "restore"];

const SYMBOL_KEYS = new Map(
  Object.entries({
    ...{ " ": "space", "\n": "return", "\r": "return", "\b": "delete", "+": "plus", "-": "minus", ".": "period" },
    ...{ ":": "colon", "@": "at", ",": "comma", "£": "pound", "*": "asterisk", ";": "semicolon", "=": "equals" },
    ...{ "/": "slash", "↑": "up-arrow", "^": "up-arrow", "←": "left-arrow", _: "left-arrow" },
  }),
);
const SHIFTED_SYMBOLS = `!"#$%&'()<>?[]π`;
const UNSHIFTED_SYMBOLS = "123456789,./:;↑";

/** Small letters are the plain keys, and capitals are those with shift: as they show in the lower-case font. */
export function controlsFor(character: string): readonly string[] | undefined {
  if (/^[a-z\d]$/.test(character)) return [character];
  if (/^[A-Z]$/.test(character)) return ["shift", character.toLowerCase()];
  const shifted = character.length === 1 ? SHIFTED_SYMBOLS.indexOf(character) : -1;
  if (shifted >= 0) return ["shift", SYMBOL_KEYS.get(UNSHIFTED_SYMBOLS[shifted]) ?? UNSHIFTED_SYMBOLS[shifted]];
  const key = SYMBOL_KEYS.get(character);
  return key ? [key] : undefined;
}

export class Keyboard {
  static readonly STATE = ["held", "rows", "joysticks"] as const;

  /** 1 for each of `CONTROLS` that is down. */
  held = new Uint8Array(CONTROLS.length);
  /** The closed switches of each row of the matrix. */
  rows = new Uint8Array(8);
  /** The lines that the joysticks pull low: port 2 is on port A, in the low byte. */
  joysticks = 0;

  set(control: string, pressed: boolean): void {
    this.held[CONTROLS.indexOf(control)] = Number(pressed);
    this.rows.fill(0);
    this.joysticks = 0;
    for (const name of CONTROLS.filter((_, i) => this.held[i])) {
      const line = JOYSTICKS.indexOf(name);
      if (line >= 0) this.joysticks |= 1 << (line < DIRECTIONS.length ? line : line - DIRECTIONS.length + 8);
      for (const key of name in SHIFTED_KEYS ? ["shift", SHIFTED_KEYS[name]] : [name]) {
        const place = MATRIX.indexOf(key);
        if (place >= 0) this.rows[place >> 3] |= 1 << (place & 7);
      }
    }
  }

  /** The levels on both ports. A low line pulls down all that keys join it to, so three keys make a ghost fourth. */
  sense(driven: number): number {
    let low = (driven ^ 0xffff) | this.joysticks;
    for (let before = 0; before !== low; ) {
      before = low;
      for (let row = 0; row < 8; row++) {
        const joined = (1 << row) | (this.rows[row] << 8);
        if (low & joined) low |= joined;
      }
    }
    return low ^ 0xffff;
  }
}
