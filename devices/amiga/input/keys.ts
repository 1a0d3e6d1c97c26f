/** The American Amiga keyboard. */

/** Runs of keys with consecutive codes: the first code, then their characters plain and shifted. */
const CHARACTER_ROWS: readonly (readonly [code: number, plain: string, shifted: string])[] = [
  [0x00, "`1234567890-=\\", "~!@#$%^&*()_+|"],
  [0x10, "qwertyuiop[]", "QWERTYUIOP{}"],
  [0x20, "asdfghjkl;'", 'ASDFGHJKL:"'],
  [0x31, "zxcvbnm,./", "ZXCVBNM<>?"],
];

const NAMED_ROWS: readonly (readonly [code: number, names: string])[] = [
  [0x0f, "keypad-0"],
  [0x1d, "keypad-1 keypad-2 keypad-3"],
  [0x2d, "keypad-4 keypad-5 keypad-6"],
  [0x3c, "keypad-period keypad-7 keypad-8 keypad-9 space backspace tab keypad-enter return escape delete"],
  [0x4a, "keypad-minus"],
  [0x4c, "cursor-up cursor-down cursor-right cursor-left f1 f2 f3 f4 f5 f6 f7 f8 f9 f10"],
  [0x5a, "keypad-open keypad-close keypad-slash keypad-star keypad-plus help"],
  [0x60, "shift right-shift caps-lock ctrl alt right-alt amiga right-amiga"],
];

const PUNCTUATION_NAMES: Readonly<Record<string, string>> = {
  "`": "backquote",
  "-": "minus",
  "=": "equals",
  "\\": "backslash",
  "[": "left-bracket",
  "]": "right-bracket",
  ";": "semicolon",
  "'": "quote",
  ",": "comma",
  ".": "period",
  "/": "slash",
};

const nameOf = (character: string): string => PUNCTUATION_NAMES[character] ?? character;

export const KEY_CODES: ReadonlyMap<string, number> = new Map([
  ...CHARACTER_ROWS.flatMap(([code, plain]) =>
    [...plain].map((character, i) => [nameOf(character), code + i] as const),
  ),
  ...NAMED_ROWS.flatMap(([code, names]) => names.split(" ").map((name, i) => [name, code + i] as const)),
]);

const KEYS_BY_CHARACTER: ReadonlyMap<string, readonly string[]> = new Map([
  [" ", ["space"]],
  ["\t", ["tab"]],
  ["\n", ["return"]],
  ...CHARACTER_ROWS.flatMap(([, plain, shifted]) =>
    [...plain].flatMap((character, i): [string, string[]][] => [
      [character, [nameOf(character)]],
      [shifted[i], ["shift", nameOf(character)]],
    ]),
  ),
]);

export function keysFor(character: string): readonly string[] | undefined {
  return KEYS_BY_CHARACTER.get(character);
}
