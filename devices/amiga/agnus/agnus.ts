/**
 * Agnus (Alice on AGA): the beam, and who has the chip bus in each colour clock. Refresh, sprites and bitplanes come
 * first, then the copper, the blitter and the processor. Not emulated: the slots of audio and disk DMA, programmable
 * beam timing, and NTSC's long lines.
 */
import { branch, loadFields, type State, saveFields } from "../../state.ts";
import { type Chipset, LINE_CYCLES, type VideoStandard } from "../chipset.ts";
import { type Denise, LINE_END_CYCLE } from "../denise/denise.ts";
import type { Ram } from "../ram.ts";
import { DISPLAY, DMA, setOrClear } from "../registers.ts";
import { BitplaneDma } from "./bitplane-dma.ts";
import { Blitter } from "./blitter.ts";
import { Copper, isCopperSlot, LAST_COPPER_SLOT } from "./copper.ts";
import { FIRST_SPRITE_SLOT, LAST_SPRITE_SLOT, SpriteDma } from "./sprite-dma.ts";

/** What Agnus drives on the rest of the board. */
export interface AgnusOutputs {
  writeRegister(register: number, value: number): void;
  blitFinished(): void;
  lineStarted(line: number): void;
}

/** Unless BLTPRI is set, the blitter gives way to a processor that has waited this long. */
const PATIENCE = 3;

const IDENTITIES: Record<Chipset, number> = { ocs: 0x0000, ecs: 0x2000, aga: 0x2300 };
const NTSC_IDENTITY = 0x1000;

const SAVED = [
  "line",
  "cycle",
  "lineClock",
  "longFrame",
  "dmacon",
  "channels",
  "shownLine",
  "shownInWindow",
  "framesFinished",
] as const;

export class Agnus {
  line = 0;
  cycle = LINE_END_CYCLE + 1;
  /** When this line began, in colour clocks. The machine rebases it. */
  lineClock = -this.cycle;
  longFrame = true;
  dmacon = 0;
  /** The bits of DMACON that take effect: none while the master switch is off. */
  channels = 0;
  /** The line that Denise is finishing, and whether it was in the vertical window. */
  shownLine = 0;
  shownInWindow = false;
  /** Frames that the machine has yet to report. A long blit can hold one instruction up for several. */
  framesFinished = 0;
  readonly copper: Copper;
  readonly blitter: Blitter;
  readonly bitplanes: BitplaneDma;
  readonly sprites: SpriteDma;
  /** Until this cycle only the blitter and the processor have anything to do, so time can pass in strides. */
  private calmUntil = 0;
  private readonly denise: Denise;
  private readonly video: VideoStandard;
  private readonly identity: number;
  private readonly outputs: AgnusOutputs;

  constructor(ram: Ram, denise: Denise, chipset: Chipset, video: VideoStandard, outputs: AgnusOutputs) {
    this.denise = denise;
    this.video = video;
    this.identity = IDENTITIES[chipset] | (video.ntsc ? NTSC_IDENTITY : 0);
    this.outputs = outputs;
    this.blitter = new Blitter(ram, chipset, () => outputs.blitFinished());
    this.copper = new Copper(ram, this, chipset);
    this.bitplanes = new BitplaneDma(ram, denise, chipset);
    this.sprites = new SpriteDma(ram, denise);
  }

  get dmaconr(): number {
    return this.dmacon | (this.blitter.busy ? DMA.BBUSY : 0) | (this.blitter.zero ? DMA.BZERO : 0);
  }

  get vposr(): number {
    return (this.longFrame ? 0x8000 : 0) | this.identity | (this.line >> 8);
  }

  get vhposr(): number {
    return ((this.line & 0xff) << 8) | this.cycle;
  }

  writeDmacon(value: number): void {
    this.dmacon = setOrClear(this.dmacon, value) & 0x7ff;
    this.channels = this.dmacon & DMA.DMAEN ? this.dmacon : 0;
    this.bitplanes.enabled = (this.channels & DMA.BPLEN) !== 0;
    this.bitplanes.plan(this.line, this.cycle);
  }

  /** To be called before a register changes: brings the display up to the beam, and ends the calm. */
  catchUp(): void {
    this.bitplanes.fetchUntil(this.line, this.cycle);
    this.calmUntil = 0;
  }

  writeRegister(register: number, value: number): void {
    this.outputs.writeRegister(register, value);
  }

  runUntil(clock: number): void {
    while (clock - this.lineClock > this.calmUntil && clock - this.lineClock > this.cycle) {
      this.strideTo(this.calmUntil);
      this.step(true);
    }
    this.strideTo(clock - this.lineClock);
  }

  /** Runs up to and through the first cycle, from `clock` on, that the processor can have. Gives how long it waited. */
  grantBus(clock: number): number {
    this.runUntil(clock);
    let waited = 0;
    while (this.takesCycle(waited < PATIENCE || (this.dmacon & DMA.BLTPRI) !== 0)) waited++;
    return waited;
  }

  startFrame(): void {
    this.line = 0;
    if (this.bitplanes.bplcon0 & DISPLAY.LACE) this.longFrame = !this.longFrame;
    this.copper.startFrame();
  }

  saveState(): State {
    return {
      ...saveFields(this, SAVED),
      copper: this.copper.saveState(),
      blitter: this.blitter.saveState(),
      bitplanes: this.bitplanes.saveState(),
      sprites: this.sprites.saveState(),
    };
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
    this.calmUntil = 0;
    for (const part of ["copper", "blitter", "bitplanes", "sprites"] as const)
      this[part].loadState(branch(state, part));
  }

  private get blitting(): boolean {
    return this.blitter.busy && (this.channels & DMA.BLTEN) !== 0;
  }

  private strideTo(cycle: number): void {
    if (cycle <= this.cycle) return;
    const { freeBefore } = this.bitplanes;
    if (this.blitting) this.blitter.run(freeBefore[cycle] - freeBefore[this.cycle]);
    this.cycle = cycle;
  }

  /** One colour clock. Answers whether DMA used the bus. */
  private takesCycle(blitterMayRun: boolean): boolean {
    if (this.cycle >= this.calmUntil) return this.step(blitterMayRun);
    return this.bitplanes.booked[this.cycle++] !== 0 || (blitterMayRun && this.blitting && this.blitter.step());
  }

  /** The same, for a cycle in which anything may happen. */
  private step(blitterMayRun: boolean): boolean {
    const { cycle } = this;
    let used = this.bitplanes.booked[cycle] !== 0;
    if (cycle === FIRST_SPRITE_SLOT) this.sprites.planLine(this.line, this.video.firstLine - 1);
    if (!used) used = cycle & 1 && cycle <= LAST_SPRITE_SLOT ? this.stepSprites(cycle) : this.stepCopper(cycle);
    if (!used && blitterMayRun && this.blitting) used = this.blitter.step();
    if (cycle === LINE_END_CYCLE) this.finishShownLine();
    if (++this.cycle === LINE_CYCLES) this.startLine();
    this.calmUntil = this.nextEvent();
    return used;
  }

  private nextEvent(): number {
    const { cycle, channels } = this;
    let event = LINE_CYCLES - 1;
    if (cycle <= FIRST_SPRITE_SLOT) event = cycle <= LINE_END_CYCLE ? LINE_END_CYCLE : FIRST_SPRITE_SLOT;
    else if (cycle <= LAST_SPRITE_SLOT && channels & DMA.SPREN) event = this.sprites.nextSlot(cycle);
    if (!(channels & DMA.COPEN)) return event;
    const copperSlot = Math.min((Math.max(this.copper.idleUntil, cycle) + 1) & ~1, LAST_COPPER_SLOT);
    return this.copper.idleUntil < LINE_CYCLES ? Math.min(event, copperSlot) : event;
  }

  private stepSprites(cycle: number): boolean {
    if (cycle < FIRST_SPRITE_SLOT || !(this.channels & DMA.SPREN)) return false;
    return !this.bitplanes.shutsOutSprites(cycle) && this.sprites.step(cycle);
  }

  private stepCopper(cycle: number): boolean {
    if (cycle < this.copper.idleUntil || !(this.channels & DMA.COPEN)) return false;
    return isCopperSlot(cycle) && this.copper.step(cycle === LAST_COPPER_SLOT ? 0 : cycle + 2);
  }

  private startLine(): void {
    // The latest fetch ends just inside the next line.
    this.bitplanes.fetchUntil(this.line, 2 * LINE_CYCLES);
    this.blitter.catchUp();
    this.lineClock += LINE_CYCLES;
    this.cycle = 0;
    this.shownLine = this.line;
    this.shownInWindow = this.bitplanes.inWindow;
    this.copper.idleUntil = 0;
    if (++this.line >= this.video.lines - (this.longFrame ? 0 : 1)) this.startFrame();
    this.bitplanes.startLine(this.line);
    this.outputs.lineStarted(this.line);
  }

  private finishShownLine(): void {
    this.denise.finishLine(this.shownLine, this.shownInWindow, this.longFrame);
    if (this.line !== 0) return;
    this.denise.monitor.finishField();
    this.framesFinished++;
  }
}
