import { describe, expect, it } from "vitest";
import { Hd66421, sendRows } from "../../devices/cybiko/hd66421.ts";
import { packPixels } from "../../src/binary/packed-pixels.ts";
import { CYBIKO_PALETTES } from "../../src/modes/cybiko/palettes.ts";
import { renderCybiko } from "../../src/modes/cybiko/render.ts";

function set(lcd, register, ...values) {
  lcd.writeIndex(register);
  for (const value of values) lcd.writeData(value);
}

function line(lcd, y) {
  const pixels = new Uint8Array(160);
  lcd.scanLine(y, pixels);
  return [...pixels];
}

/** Black, dark, light, white in the top left corner. */
function corner() {
  const lcd = new Hd66421();
  sendRows(lcd, new Uint8Array(40).fill(0xe4, 0, 1));
  return lcd;
}

const brightnesses = (lcd) => [0, 1, 2, 3].map((value) => lcd.brightness(value));

describe("HD66421", () => {
  it("shows the last row of its RAM at the top", () => {
    const lcd = corner();
    expect(lcd.ram[99 * 40]).toBe(0xe4);
    expect(line(lcd, 0).slice(0, 5)).toEqual([3, 2, 1, 0, 0]);
  });

  it("turns half round without ADC and inverts with REV", () => {
    const lcd = corner();
    set(lcd, 0, 0x58);
    expect(line(lcd, 99).slice(155)).toEqual([0, 0, 1, 2, 3]);
    set(lcd, 0, 0x5d);
    expect(line(lcd, 0).slice(0, 5)).toEqual([0, 1, 2, 3, 3]);
  });

  it.each([0x19, 0x79])("is blank when off or in standby (R0 = %i)", (control) => {
    const lcd = corner();
    set(lcd, 0, control);
    expect(line(lcd, 0)).toEqual(Array(160).fill(0));
  });

  it("scrolls by the start line", () => {
    const lcd = corner();
    set(lcd, 5, 7);
    expect([line(lcd, 0)[0], line(lcd, 7)[0]]).toEqual([0, 3]);
  });

  it("steps down a column without INC, ignoring rows that it lacks", () => {
    const lcd = new Hd66421();
    set(lcd, 2, 5);
    set(lcd, 3, 98);
    set(lcd, 4, 1, 2, 3);
    expect([lcd.ram[98 * 40 + 5], lcd.ram[99 * 40 + 5], lcd.ram.includes(3)]).toEqual([1, 2, false]);
  });

  it("needs a dummy read, and holds its address on reads in read-modify-write mode", () => {
    const lcd = corner();
    const readThree = () => {
      set(lcd, 2, 0);
      set(lcd, 3, 99);
      lcd.writeIndex(4);
      return [lcd.readData(), lcd.readData(), lcd.readData()];
    };
    expect(readThree()).toEqual([0, 0xe4, 0]);
    set(lcd, 0, 0xd9);
    expect(readThree()).toEqual([0, 0xe4, 0xe4]);
  });

  it("follows levels and contrast, but not levels with GRAY", () => {
    const lcd = corner();
    expect(brightnesses(lcd)).toEqual([255, 170, 85, 0]);
    set(lcd, 13, 31);
    expect(brightnesses(lcd)).toEqual([255, 0, 85, 0]);
    set(lcd, 1, 0x12);
    set(lcd, 16, 13);
    expect(brightnesses(lcd)).toEqual([255, 255, 162, 85]);
  });
});

describe("renderCybiko", () => {
  it.each([
    ["cybiko-mono", 1, [255, 0]],
    ["cybiko", 2, [255, 170, 85, 0]],
    ["cybiko-xpic", 4, [255, 234, 212, 191, 170, 149, 128, 106, 85, 64, 42, 21, 0]],
  ])("shows a %s screen larger than the panel", (mode, depth, greys) => {
    const [width, height, offset] = [203, 131, { x: 3, y: 4 }];
    const values = Uint8Array.from({ length: width * height }, (_, i) => ((i * i) >> 5) % greys.length);
    const picture = renderCybiko({ mode, width, height, offset, data: packPixels(values, width, height, depth) });
    expect(Buffer.compare(picture.indices, values)).toBe(0);
    expect([...picture.palette]).toEqual(greys.map((grey) => grey * 0x010101));
    expect(picture.offset).toEqual(offset);
  });

  it("takes another look for the LCD, and refuses one that is too short", () => {
    const screen = { mode: "cybiko-mono", width: 1, height: 1, data: Uint8Array.of(0x80) };
    expect([...renderCybiko(screen, CYBIKO_PALETTES.lcd).palette]).toEqual([0xb4c4a0, 0x26322b]);
    expect(() => renderCybiko(screen, Uint32Array.of(1, 2))).toThrow(/4 colours/);
  });
});
