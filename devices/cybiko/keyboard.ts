/** The Xtreme's keyboard: ten rows of sixteen bits, chosen by address lines. */
import { loadFields, type State, saveFields } from "../state.ts";

/** Each row's keys, by their bit. */
const ROWS: readonly Readonly<Record<string, number>>[] = [
  { f7: 0, m: 8, rightparen: 9, comma: 10, k: 11, i: 12, o: 13, l: 14 },
  { f6: 0, g: 1, b: 2, n: 3, h: 4, y: 5, u: 6, j: 7 },
  { f5: 0, d: 8, c: 9, leftparen: 10, v: 11, f: 12, r: 13, t: 14 },
  { f4: 0, q: 1, a: 2, z: 3, x: 4, s: 5, w: 6, e: 7 },
  { f3: 0, enter: 3, return: 3, fire: 3, select: 4, menu: 5, space: 6 },
  { f2: 0, tab: 7, del: 8, ins: 9, esc: 10 },
  { f1: 0, up: 11, right: 12, down: 13, left: 14 },
  { fn: 15 },
  { shift: 15 },
  { help: 0, period: 1, exclamation: 2, semicolon: 3, p: 4 },
];

export const KEYS: readonly string[] = ROWS.flatMap((row) => Object.keys(row));

/** What the keys that are not letters type: alone, with Fn and with Shift. */
const SIGNS: Readonly<Record<string, string>> = {
  space: " ",
  enter: "\n",
  tab: "\t",
  period: "./\\",
  comma: ",'~",
  semicolon: ";:|",
  exclamation: "!?^",
  leftparen: "([`",
  rightparen: ")]",
};

const LETTERS = "qwertyuiopasdfghjklzxcvbnm";
const WITH_FN = '1234567890@&$%*+-_="#©{}<>';

/** The keys to hold together to type a character, the modifier first. */
export function keysFor(character: string): string[] | undefined {
  if (character.length !== 1) return undefined;
  if (/[a-z]/.test(character)) return [character];
  if (/[A-Z]/.test(character)) return ["shift", character.toLowerCase()];
  if (WITH_FN.includes(character)) return ["fn", LETTERS[WITH_FN.indexOf(character)]];
  const [key, signs] = Object.entries(SIGNS).find(([, signs]) => signs.includes(character)) ?? [];
  return key && signs ? [[key], ["fn", key], ["shift", key]][signs.indexOf(character)] : undefined;
}

export class Keyboard {
  readonly pressed = new Uint16Array(ROWS.length);

  setKey(key: string, pressed: boolean): void {
    const row = ROWS.findIndex((keys) => Object.hasOwn(keys, key));
    if (row < 0) throw new RangeError(`the Cybiko has no key "${key}"`);
    const bit = 1 << ROWS[row][key];
    this.pressed[row] = pressed ? this.pressed[row] | bit : this.pressed[row] & ~bit;
  }

  /** A low address line, from A1 up, chooses a row. A pressed key reads 0. */
  read(address: number): number {
    let keys = 0xffff;
    for (let row = 0; row < ROWS.length; row++) if (!(address & (2 << row))) keys &= ~this.pressed[row];
    return keys;
  }

  saveState(): State {
    return saveFields(this, ["pressed"]);
  }

  loadState(state: State): void {
    loadFields(this, ["pressed"], state);
  }
}
