/**
 * Hitachi HD66421 LCD controller, with the Cybiko's 160x100 panel.
 *
 * Emulated: both ports, both directions of address stepping, latched reads, read-modify-write, the start line,
 * reversed and turned output, display off and standby, grey levels and contrast.
 * Not emulated: blinking, partial display, duty ratios, six-bit words and the monochrome planes.
 */
import { loadFields, type State, saveFields } from "../state.ts";

export const LCD_WIDTH = 160;
export const LCD_HEIGHT = 100;
export const LCD_ROW_BYTES = LCD_WIDTH / 4;
export const LCD_BYTES = LCD_ROW_BYTES * LCD_HEIGHT;

const CONTROL_1 = 0;
const CONTROL_2 = 1;
const X_ADDRESS = 2;
const Y_ADDRESS = 3;
const DISPLAY_RAM = 4;
const START_LINE = 5;
const LEVELS = 12;
const CONTRAST = 16;

// Control register 1
const RMW = 0x80;
const DISP = 0x40;
const STBY = 0x20;
const PWR = 0x10;
const AMP = 0x08;
const REV = 0x04;
const ADC = 0x01;

// Control register 2
const GRAY = 0x10;
const INC = 0x02;

/** The levels and contrast at which the four pixel values look evenly spaced from white to black. */
const USUAL_LEVELS = [0, 10, 21, 31];
const USUAL_CONTRAST = 3;

export const LCD_GREYS: readonly number[] = [0xffffff, 0xaaaaaa, 0x555555, 0x000000];

const FIELDS = ["index", "latch", "registers", "ram"] as const;

export class Hd66421 {
  index = 0;
  latch = 0;
  readonly registers = new Uint8Array(32);
  readonly ram = new Uint8Array(LCD_BYTES);

  constructor() {
    this.registers.set(USUAL_LEVELS, LEVELS);
    this.registers[CONTRAST] = USUAL_CONTRAST;
  }

  /** The even port: chooses a register. */
  writeIndex(value: number): void {
    this.index = value & 31;
  }

  /** The odd port. */
  writeData(value: number): void {
    if (this.index !== DISPLAY_RAM) {
      this.registers[this.index] = value;
      return;
    }
    const address = this.address();
    if (address >= 0) this.ram[address] = value;
    this.step();
  }

  /** Only display RAM can be read, and each read gives the byte that the one before it fetched. */
  readData(): number {
    if (this.index !== DISPLAY_RAM) return 0;
    const value = this.latch;
    const address = this.address();
    this.latch = address >= 0 ? this.ram[address] : 0;
    if (!(this.registers[CONTROL_1] & RMW)) this.step();
    return value;
  }

  get isOn(): boolean {
    return (this.registers[CONTROL_1] & (DISP | STBY)) === DISP;
  }

  /** Puts out the 160 pixel values of a screen line, counted from the top. */
  scanLine(line: number, pixels: Uint8Array, at = 0): void {
    if (!this.isOn) {
      pixels.fill(0, at, at + LCD_WIDTH);
      return;
    }
    const { ram, registers } = this;
    // ADC turns the picture half round. As the panel is wired, it makes x run to the right and y upwards.
    const direction = registers[CONTROL_1] & ADC ? 1 : -1;
    const raster = direction > 0 ? LCD_HEIGHT - 1 - line : line;
    const row = (raster + (registers[START_LINE] & 0x7f)) % LCD_HEIGHT;
    const reversal = registers[CONTROL_1] & REV ? 0xff : 0;
    let to = direction > 0 ? at : at + LCD_WIDTH - 1;
    for (let x = 0; x < LCD_ROW_BYTES; x++) {
      const byte = ram[row * LCD_ROW_BYTES + x] ^ reversal;
      for (let shift = 6; shift >= 0; shift -= 2, to += direction) pixels[to] = (byte >> shift) & 3;
    }
  }

  /** How a pixel value looks, from 0 (black) to 255. */
  brightness(value: number): number {
    const { registers } = this;
    if (!this.isOn) return brightnessOfLevel(USUAL_LEVELS[value]);
    const level = registers[CONTROL_2] & GRAY ? USUAL_LEVELS[value] : registers[LEVELS + value] & 31;
    return brightnessOfLevel(level + USUAL_CONTRAST - (registers[CONTRAST] & 31));
  }

  saveState(): State {
    return saveFields(this, FIELDS);
  }

  loadState(state: State): void {
    loadFields(this, FIELDS, state);
  }

  /** Where X and Y point in display RAM, or -1 if outside it. */
  private address(): number {
    const x = this.registers[X_ADDRESS] & 0x3f;
    const y = this.registers[Y_ADDRESS] & 0x7f;
    return x < LCD_ROW_BYTES && y < LCD_HEIGHT ? y * LCD_ROW_BYTES + x : -1;
  }

  private step(): void {
    const { registers } = this;
    if (!(registers[CONTROL_2] & INC)) {
      registers[Y_ADDRESS]++;
    } else if (++registers[X_ADDRESS] >= LCD_ROW_BYTES) {
      // The data sheet stays on the row. Going on, as MAME does, suits programs written for either.
      registers[X_ADDRESS] = 0;
      registers[Y_ADDRESS] = (registers[Y_ADDRESS] + 1) % LCD_HEIGHT;
    }
  }
}

/** Straight lines between the usual levels, so that those give exactly 255, 170, 85 and 0. */
function brightnessOfLevel(level: number): number {
  const above = USUAL_LEVELS.findIndex((usual) => usual >= level);
  if (above <= 0) return above === 0 ? 255 : 0;
  const [low, high] = [USUAL_LEVELS[above - 1], USUAL_LEVELS[above]];
  return Math.round(255 - 85 * (above - 1 + (level - low) / (high - low)));
}

/** Does at the ports what a program does to show packed rows of 40 bytes, top first. Fewer than 100 will do. */
export function sendRows(lcd: Hd66421, rows: Uint8Array): void {
  const set = (register: number, value: number): void => {
    lcd.writeIndex(register);
    lcd.writeData(value);
  };
  set(CONTROL_1, DISP | PWR | AMP | ADC);
  set(CONTROL_2, INC);
  for (let line = 0, at = 0; at < rows.length; line++) {
    set(X_ADDRESS, 0);
    set(Y_ADDRESS, LCD_HEIGHT - 1 - line);
    lcd.writeIndex(DISPLAY_RAM);
    for (let x = 0; x < LCD_ROW_BYTES; x++) lcd.writeData(rows[at++]);
  }
}
