/**
 * Denise (Lisa on AGA): bitplanes, dual playfields, sprites, collisions and the horizontal display window. It draws
 * lazily: a line is brought up to the beam whenever a register is about to change, so changes land on their pixel.
 * A line is as fine as its finest bitplanes or sprites, and AGA positions are rounded down to that.
 * Not emulated: genlock, ECS superhires, sprite scan doubling, and the effects of priorities above 4.
 */
import { branch, loadFields, type State, saveFields } from "../../state.ts";
import {
  type Chipset,
  fetchWords,
  HIRES,
  LINE_CYCLES,
  LORES,
  planeCountOf,
  resolutionOf,
  SUPERHIRES,
  type VideoStandard,
} from "../chipset.ts";
import * as register from "../registers.ts";
import { Collisions } from "./collisions.ts";
import { ColorTable } from "./color-table.ts";
import { LAST_COUNT, LINE_END, LINE_ROOM, LINE_START, VISIBLE_LEFT, VISIBLE_WIDTH, widen } from "./geometry.ts";
import { Mixer } from "./mixer.ts";
import { Monitor } from "./monitor.ts";
import { Playfields } from "./playfields.ts";
import { Sprites } from "./sprites.ts";

/** The cycle of Agnus's next line in which Denise's line ends. */
export const LINE_END_CYCLE = 9;

/** A colour shows from the start of the cycle that writes it. Bitplanes and sprites are two pixels later. */
const DATA_OFFSET = 2;

const BRDSPRT = 0x0002;
const BRDRBLNK = 0x0020;
const LOCT = 0x0200;

const SAVED = [
  "bplcon0",
  "bplcon2",
  "bplcon3",
  "bplcon4",
  "windowStart",
  "windowStop",
  "windowOpen",
  "openedAt",
  "closedAt",
  "dataFrom",
  "resolution",
  "drawnTo",
  "line",
] as const;

const beamAt = (cycle: number): number => 2 * (cycle <= LINE_END_CYCLE ? cycle + LINE_CYCLES : cycle);

export class Denise {
  bplcon0 = 0;
  bplcon2 = 0;
  /** The older chips behave as Lisa does with these two at their first values. */
  bplcon3 = 0x0c00;
  bplcon4 = 0x0011;
  windowStart = 0;
  windowStop = 0;
  windowOpen = false;
  /** The extent of the window on this line. */
  openedAt = LINE_END;
  closedAt = 0;
  /** The border lasts until the first bitplane data of the line, wherever the window starts. */
  dataFrom = LINE_END;
  resolution = LORES;
  drawnTo = LINE_START;
  readonly line = new Uint32Array(LINE_ROOM << SUPERHIRES);
  readonly colors: ColorTable;
  readonly sprites: Sprites;
  readonly monitor: Monitor;
  readonly playfields = new Playfields();
  readonly collisions = new Collisions();
  /** The part of the line that a monitor shows, at each resolution. */
  private readonly visible = [LORES, HIRES, SUPERHIRES].map((resolution) =>
    this.line.subarray(VISIBLE_LEFT << resolution, (VISIBLE_LEFT + VISIBLE_WIDTH) << resolution),
  );
  private readonly mixer: Mixer;
  private readonly chipset: Chipset;

  constructor(chipset: Chipset, video: VideoStandard) {
    const aga = chipset === "aga";
    this.chipset = chipset;
    this.colors = new ColorTable(aga);
    this.sprites = new Sprites(aga);
    this.monitor = new Monitor(video, aga ? SUPERHIRES : HIRES);
    this.mixer = new Mixer(this.colors, chipset);
  }

  write(address: number, value: number, cycle: number): void {
    const beam = beamAt(cycle);
    if (address >= register.SPR0POS && address < register.COLOR00) {
      this.runSprites(beam + DATA_OFFSET);
      this.sprites.write(address, value);
    } else if (address >= register.BPL1DAT && address < register.SPR0PTH) {
      this.playfields.writeData((address - register.BPL1DAT) >> 1, value);
      if (address === register.BPL1DAT) this.playfields.shiftRegistersOut(this.expectPlanes(cycle), this.resolution);
    } else {
      this.drawTo(beam);
      if (address >= register.COLOR00 && address < register.COLOR00 + 64) this.writeColor(address, value);
      else this.writeControl(address, value);
    }
  }

  /** Takes `rounds` fetches of each plane. The first of plane 1 arrives in `cycle`. */
  receivePlanes(memory: Uint8Array, addresses: Int32Array, planes: number, rounds: number, cycle: number): void {
    const x = this.expectPlanes(cycle);
    this.playfields.receive(memory, addresses, planes, rounds, x, this.resolution);
  }

  receiveSprite(sprite: number, plane: number, memory: Uint8Array, address: number, cycle: number): void {
    this.runSprites(beamAt(cycle) + DATA_OFFSET);
    this.sprites.receive(sprite, plane, memory, address);
  }

  readCollisions(cycle: number): number {
    this.drawTo(beamAt(cycle));
    return this.collisions.read();
  }

  finishLine(line: number, inVerticalWindow: boolean, longFrame: boolean): void {
    const { monitor } = this;
    this.drawTo(LINE_END);
    if (monitor.shows(line)) {
      monitor.addLine(
        line,
        this.visible[this.resolution],
        this.resolution,
        longFrame,
        (this.bplcon0 & register.DISPLAY.LACE) !== 0,
      );
      if (inVerticalWindow) monitor.addWindow(line, this.openedAt, this.closedAt);
    }
    if (this.dataFrom < LINE_END) this.playfields.values.fill(0, 0, LINE_ROOM << this.resolution);
    this.sprites.startLine(this.resolution);
    this.resolution = LORES;
    this.drawnTo = LINE_START;
    this.dataFrom = this.openedAt = LINE_END;
    this.closedAt = 0;
  }

  saveState(): State {
    return {
      ...saveFields(this, SAVED),
      colors: saveFields(this.colors, ["registers", "held"]),
      playfields: this.playfields.saveState(),
      sprites: this.sprites.saveState(),
      collisions: this.collisions.saveState(),
      monitor: this.monitor.saveState(),
    };
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
    loadFields(this.colors, ["registers", "held"], branch(state, "colors"));
    for (const part of ["playfields", "sprites", "collisions", "monitor"] as const)
      this[part].loadState(branch(state, part));
    this.configure();
  }

  private writeColor(address: number, value: number): void {
    const index = (address - register.COLOR00) >> 1;
    if (this.chipset !== "aga") this.colors.write(index, value);
    else this.colors.write((this.bplcon3 >> 13) * 32 + index, value, (this.bplcon3 & LOCT) !== 0);
  }

  private writeControl(address: number, value: number): void {
    const aga = this.chipset === "aga";
    switch (address) {
      case register.DIWSTRT:
        this.windowStart = value & 0xff;
        this.windowStop |= 0x100;
        return;
      case register.DIWSTOP:
        this.windowStart &= 0xff;
        this.windowStop = (value & 0xff) | 0x100;
        return;
      case register.DIWHIGH:
        this.windowStart = (this.windowStart & 0xff) | ((value & 0x0020) << 3);
        this.windowStop = (this.windowStop & 0xff) | ((value & 0x2000) >> 5);
        return;
      case register.CLXCON:
        this.collisions.control = value;
        return;
      case register.BPLCON1:
        this.playfields.setScroll(aga ? value : value & 0xff);
        return;
      case register.FMODE:
        this.playfields.words = fetchWords(value);
        this.sprites.words = fetchWords(value >> 2);
        return;
      case register.BPLCON0:
        this.bplcon0 = value;
        break;
      case register.BPLCON2:
        this.bplcon2 = this.chipset === "ocs" ? value & 0x7f : value;
        break;
      case register.BPLCON3:
        this.bplcon3 = aga ? value : 0x0c00 | (value & BRDRBLNK);
        break;
      case register.BPLCON4:
        this.bplcon4 = value;
        break;
    }
    this.configure();
  }

  private configure(): void {
    const { playfields, bplcon0, chipset } = this;
    playfields.planes = Math.min(planeCountOf(bplcon0, chipset), chipset === "aga" ? 8 : 6);
    playfields.resolution = resolutionOf(bplcon0, chipset);
    const spriteCode = (this.bplcon3 >> 6) & 3;
    this.sprites.resolution = spriteCode ? spriteCode - 1 : playfields.resolution === SUPERHIRES ? HIRES : LORES;
    this.mixer.configure(bplcon0, this.bplcon2, this.bplcon3, this.bplcon4);
  }

  /** Readies the line for plane 1 arriving in `cycle`, and gives the position of that. */
  private expectPlanes(cycle: number): number {
    const x = beamAt(cycle) + DATA_OFFSET;
    this.refine(this.playfields.resolution);
    this.dataFrom = Math.min(this.dataFrom, x, LINE_END - 1);
    return x;
  }

  /** Makes the line at least as fine as `resolution`. */
  private refine(resolution: number): void {
    const doublings = resolution - this.resolution;
    if (doublings <= 0) return;
    widen(this.line, this.drawnTo << this.resolution, doublings);
    widen(this.sprites.pixels, this.sprites.to << this.resolution, doublings);
    if (this.dataFrom < LINE_END) widen(this.playfields.values, LINE_ROOM << this.resolution, doublings);
    this.resolution = resolution;
  }

  private runSprites(x: number): void {
    if (this.sprites.armed) this.refine(this.sprites.resolution);
    this.sprites.runTo(x, this.resolution);
  }

  private drawTo(x: number): void {
    this.runSprites(x);
    const start = this.windowStart < 2 ? LINE_END : Math.max(this.windowStart, LINE_START);
    const stop = this.windowStop > LAST_COUNT ? LINE_END : this.windowStop;
    while (this.drawnTo < x) {
      const from = this.drawnTo;
      if (from === stop) this.windowOpen = false;
      else if (from === start) this.windowOpen = true;
      let to = x;
      if (start > from && start < to) to = start;
      if (stop > from && stop < to) to = stop;
      if (this.dataFrom > from && this.dataFrom < to) to = this.dataFrom;
      this.drawSpan(from, to);
      this.drawnTo = to;
    }
  }

  /** Draws pixels that are all inside the window, or all outside it. */
  private drawSpan(from: number, to: number): void {
    const { line, mixer, sprites, resolution, collisions } = this;
    const { values } = this.playfields;
    const [first, end] = [from << resolution, to << resolution];
    const shown = this.windowOpen && from >= this.dataFrom;
    const border = this.bplcon0 & register.DISPLAY.ECSENA ? this.bplcon3 : 0;
    if (this.windowOpen) {
      this.openedAt = Math.min(this.openedAt, from);
      this.closedAt = to;
    }
    if (shown) {
      mixer.paintPlayfields(values, first, end, line);
      collisions.comparePlayfields(values, first, end);
    } else {
      const color = border & BRDRBLNK ? 0 : this.colors.registers[0];
      for (let x = Math.max(first, VISIBLE_LEFT << resolution); x < end; x++) line[x] = color;
      this.colors.startLine();
    }
    if (sprites.to <= from || !(shown || (border & (BRDSPRT | BRDRBLNK)) === BRDSPRT)) return;
    const left = Math.max(from, sprites.from) << resolution;
    mixer.paintSprites(
      sprites,
      shown ? values : undefined,
      left,
      Math.min(to, sprites.to) << resolution,
      line,
      collisions,
    );
  }
}
