/** Everything but the processor and its memory map: the chips, wired to each other, and the registers at $DFF000. */
import { branch, loadFields, type State, saveFields } from "../state.ts";
import { Agnus } from "./agnus/agnus.ts";
import type { Chipset, VideoStandard } from "./chipset.ts";
import { Cia } from "./cia.ts";
import { Denise } from "./denise/denise.ts";
import { Drive } from "./floppy/drive.ts";
import { GamePorts } from "./input/game-ports.ts";
import { Keyboard } from "./input/keyboard.ts";
import { Audio } from "./paula/audio.ts";
import { DiskController } from "./paula/disk-controller.ts";
import { Interrupts } from "./paula/interrupts.ts";
import { Ram } from "./ram.ts";
import * as register from "./registers.ts";

export interface Hardware {
  chipset: Chipset;
  video: VideoStandard;
  /** In bytes: a power of two up to 2 MB. */
  chipRam: number;
  /** At $C00000, in bytes, up to 1.5 MB. */
  slowRam: number;
  /** The sectors of the disk in DF0:. */
  disk?: Uint8Array;
}

const { DMA, INTERRUPT } = register;
const DENISE_IDS: Record<Chipset, number> = { ocs: 0xffff, ecs: 0xfffc, aga: 0x00f8 };
/** The transmitter is always empty, and nothing is ever received. */
const SERIAL_IDLE = 0x3800;
const LONGEST_LOG = 1 << 20;

const PARTS = [
  "agnus",
  "denise",
  "interrupts",
  "audio",
  "diskController",
  "drive",
  "ciaA",
  "ciaB",
  "keyboard",
  "ports",
] as const;

export class Board {
  log = "";
  readonly chipset: Chipset;
  readonly video: VideoStandard;
  readonly chipRam: Ram;
  readonly agnus: Agnus;
  readonly denise: Denise;
  readonly interrupts = new Interrupts();
  readonly audio = new Audio(this.interrupts);
  readonly diskController: DiskController;
  readonly drive: Drive;
  readonly ciaA: Cia;
  readonly ciaB: Cia;
  readonly keyboard = new Keyboard();
  readonly ports = new GamePorts();

  constructor({ chipset, video, chipRam, disk }: Hardware) {
    const { interrupts } = this;
    this.chipset = chipset;
    this.video = video;
    this.chipRam = new Ram(chipRam);
    this.denise = new Denise(chipset, video);
    this.agnus = new Agnus(this.chipRam, this.denise, chipset, video, {
      writeRegister: (address, value) => this.write(address, value),
      blitFinished: () => interrupts.raise(INTERRUPT.BLIT),
      lineStarted: (line) => this.startLine(line),
    });
    this.drive = new Drive(disk);
    this.diskController = new DiskController(this.chipRam, this.drive, interrupts);
    this.ciaA = new Cia({
      input: (port) => (port === 0 ? ~(this.ports.firstButtons | this.drive.status) : 0xff),
      output: () => {},
      interrupt: (active) => interrupts.hold(INTERRUPT.PORTS, active),
      serialDirection: (output) => output || this.keyboard.acknowledge(),
    });
    this.ciaB = new Cia({
      input: () => 0xff,
      output: (port, pins) => port === 1 && this.drive.control(pins),
      interrupt: (active) => interrupts.hold(INTERRUPT.EXTER, active),
    });
  }

  print(text: string): void {
    if (this.log.length < LONGEST_LOG) this.log += text;
  }

  /** Reads a register without the side effects. */
  peek(address: number): number {
    switch (address) {
      case register.DMACONR:
        return this.agnus.dmaconr;
      case register.VPOSR:
        return this.agnus.vposr;
      case register.VHPOSR:
        return this.agnus.vhposr;
      case register.JOY0DAT:
        return this.ports.joy0dat;
      case register.JOY1DAT:
        return this.ports.joy1dat;
      case register.CLXDAT:
        return this.denise.collisions.found | 0x8000;
      case register.ADKCONR:
        return this.diskController.adkcon;
      case register.POT0DAT:
      case register.POT1DAT:
      case register.DSKBYTR:
        return 0;
      case register.POTGOR:
        return this.ports.potgor;
      case register.SERDATR:
        return SERIAL_IDLE;
      case register.INTENAR:
        return this.interrupts.enabled;
      case register.INTREQR:
        return this.interrupts.requested;
      case register.DENISEID:
        return DENISE_IDS[this.chipset];
      default:
        return 0xffff;
    }
  }

  read(address: number): number {
    if (address === register.CLXDAT) {
      this.agnus.catchUp();
      return this.denise.readCollisions(this.agnus.cycle);
    }
    if (address === register.DSKBYTR) return this.diskController.readStatus();
    // A strobe acts on any access.
    if (address === register.COPJMP1 || address === register.COPJMP2) this.write(address, 0);
    return this.peek(address);
  }

  write(address: number, value: number): void {
    const { agnus, denise } = this;
    if (address >= register.BLTCON0 && address <= register.BLTADAT) {
      agnus.blitter.write(address, value);
      return;
    }
    agnus.catchUp();
    if (address >= register.COLOR00 + 64) this.writeLateAddition(address, value);
    else if (address >= register.COLOR00) denise.write(address, value, agnus.cycle);
    else if (address >= register.SPR0PTH) {
      agnus.sprites.write(address, value);
      if (address >= register.SPR0POS) denise.write(address, value, agnus.cycle);
    } else if (address >= register.BPL1DAT) denise.write(address, value, agnus.cycle);
    else if (address >= register.BPL1PTH && address < register.BPLCON0)
      agnus.bitplanes.write(address, value, agnus.line, agnus.cycle);
    else if (address >= register.AUD0LCH && address < register.BPL1PTH) this.audio.write(address, value);
    else if (address >= register.COP1LCH && address <= register.COPJMP2) agnus.copper.write(address, value);
    else this.writeControl(address, value);
  }

  saveState(): State {
    const parts = PARTS.map((part) => [part, this[part].saveState()]);
    return { ...saveFields(this, ["log"]), chipRam: saveFields(this.chipRam, ["bytes"]), ...Object.fromEntries(parts) };
  }

  loadState(state: State): void {
    loadFields(this, ["log"], state);
    loadFields(this.chipRam, ["bytes"], branch(state, "chipRam"));
    for (const part of PARTS) this[part].loadState(branch(state, part));
  }

  private writeControl(address: number, value: number): void {
    const { agnus, denise } = this;
    switch (address) {
      case register.DIWSTRT:
      case register.DIWSTOP:
      case register.BPLCON0:
        agnus.bitplanes.write(address, value, agnus.line, agnus.cycle);
        denise.write(address, value, agnus.cycle);
        break;
      case register.DDFSTRT:
      case register.DDFSTOP:
      case register.BPL1MOD:
      case register.BPL2MOD:
        agnus.bitplanes.write(address, value, agnus.line, agnus.cycle);
        break;
      case register.CLXCON:
      case register.BPLCON1:
      case register.BPLCON2:
        denise.write(address, value, agnus.cycle);
        break;
      case register.BPLCON3:
      case register.BPLCON4:
        this.writeLateAddition(address, value);
        break;
      case register.DMACON:
        agnus.writeDmacon(value);
        break;
      case register.INTENA:
        this.interrupts.writeEnable(value);
        break;
      case register.INTREQ:
        this.interrupts.writeRequest(value);
        break;
      case register.COPCON:
        agnus.copper.write(address, value);
        break;
      case register.VPOSW:
        agnus.longFrame = (value & 0x8000) !== 0;
        break;
      case register.DSKPTH:
      case register.DSKPTL:
      case register.DSKLEN:
      case register.DSKSYNC:
      case register.ADKCON:
        this.diskController.write(address, value);
        break;
      case register.SERDAT:
        this.print(String.fromCharCode(value & 0xff));
        this.interrupts.raise(INTERRUPT.TBE);
        break;
      case register.POTGO:
        this.ports.potgo = value;
        break;
      case register.JOYTEST:
        this.ports.writeJoytest(value);
        break;
    }
  }

  /** The registers that came with ECS and AGA. */
  private writeLateAddition(address: number, value: number): void {
    const { agnus, chipset } = this;
    const ecs = address === register.BPLCON3 || address === register.DIWHIGH;
    const aga = address === register.BPLCON4 || address === register.FMODE;
    if (!(ecs && chipset !== "ocs") && !(aga && chipset === "aga")) return;
    this.denise.write(address, value, agnus.cycle);
    if (address >= register.DIWHIGH) agnus.bitplanes.write(address, value, agnus.line, agnus.cycle);
    if (address === register.FMODE) agnus.sprites.setFetchMode(value);
  }

  private startLine(line: number): void {
    const { channels } = this.agnus;
    if (line === 0) {
      this.interrupts.raise(INTERRUPT.VERTB);
      this.ciaA.countEvent();
    }
    if (line === 1) this.ports.runFrame();
    this.ciaB.countEvent();
    this.audio.runLine(channels);
    if (this.diskController.runLine((channels & DMA.DSKEN) !== 0)) this.ciaB.pulseFlag();
    const key = this.keyboard.runLine();
    if (key !== undefined) this.ciaA.receive(key);
  }
}
