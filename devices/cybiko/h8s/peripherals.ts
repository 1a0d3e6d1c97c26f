/**
 * What the H8S/2323 has beside its processor: the register area, the modules in it, and the interrupt controller.
 * Modules are brought up to date only when the program looks at them, or one of them is due to interrupt.
 *
 * Registers of modules that are not emulated keep what is written to them: the bus controller, ports, watchdog, DTC,
 * converters, interrupt pins and module stop control.
 */
import { loadFields, type State, saveFields } from "../../state.ts";
import { loadParts, saveParts } from "../parts.ts";
import { ByteTimers } from "./byte-timers.ts";
import type { Cpu } from "./cpu.ts";
import { DmaController, type Trigger } from "./dma.ts";
import type { Module } from "./module.ts";
import { SerialPort } from "./serial.ts";
import { MATCH_A_VECTORS, WordTimers } from "./word-timers.ts";

export const REGISTERS_START = 0xfffe00;
const REGISTERS_SIZE = 0x200;

const IPRF = 0xfffec9;
const SYSCR = 0xffff39;
const INTM1 = 0x20;
const PORT_INPUTS = 0xffff50;

/** The first vector of each group that has a priority, in the order of their digits from IPRF on. */
const PRIORITY_GROUPS = [...MATCH_A_VECTORS, 64, 68, 72, 80, 84, 88];

interface Slot {
  module: Module;
  /** States from power-on to where the module is. */
  time: number;
}

const FIELDS = ["origin", "plain"] as const;

export class Peripherals {
  /** States from power-on to where the processor's clock counts from. */
  origin = 0;
  readonly plain = new Uint8Array(REGISTERS_SIZE);
  readonly serialPorts = [new SerialPort(0), new SerialPort(1), new SerialPort(2)];
  private readonly cpu: Cpu;
  private readonly dma: DmaController;
  private readonly named: Readonly<Record<string, Module>>;
  private readonly slots: readonly Slot[];
  private readonly owners: readonly (Slot | undefined)[];
  private readonly requests: number[] = [];

  constructor(cpu: Cpu) {
    this.cpu = cpu;
    const wordTimers = new WordTimers();
    const [serial0, serial1, serial2] = this.serialPorts;
    const onEmpty = (port: SerialPort): Trigger => ({
      vector: port.emptyVector,
      acknowledge: () => port.acknowledge(),
    });
    const triggers = new Map([
      [4, onEmpty(serial0)],
      [6, onEmpty(serial1)],
    ]);
    for (const [channel, vector] of MATCH_A_VECTORS.entries()) {
      triggers.set(8 + channel, { vector, acknowledge: () => wordTimers.acknowledge(channel) });
    }
    this.dma = new DmaController(cpu, triggers);
    // In the order of their vectors, which decides between equal priorities.
    this.named = { wordTimers, byteTimers: new ByteTimers(), dma: this.dma, serial0, serial1, serial2 };
    this.slots = Object.values(this.named).map((module) => ({ module, time: 0 }));
    this.owners = Array.from(this.plain, (_, i) =>
      this.slots.find(({ module }) => module.answers(REGISTERS_START + i)),
    );

    const preset = (address: number, size: number, value: number): void => {
      this.plain.fill(value, address - REGISTERS_START, address - REGISTERS_START + size);
    };
    preset(IPRF, PRIORITY_GROUPS.length / 2, 0x77);
    preset(SYSCR, 1, 0x01);
    preset(PORT_INPUTS, 16, 0xff);
  }

  read(address: number): number {
    const owner = this.owners[address - REGISTERS_START];
    return owner ? this.caughtUp(owner).read(address) : this.plain[address - REGISTERS_START];
  }

  write(address: number, value: number): void {
    const owner = this.owners[address - REGISTERS_START];
    if (owner) this.caughtUp(owner).write(address, value);
    else this.plain[address - REGISTERS_START] = value;
    this.cpu.pauseAt(0);
  }

  catchUp(): void {
    for (const slot of this.slots) this.caughtUp(slot);
  }

  /** The processor's clock when a module may next ask for an interrupt by itself. */
  nextEvent(): number {
    let next = Number.POSITIVE_INFINITY;
    for (const { module, time } of this.slots) next = Math.min(next, module.nextEvent?.(time) ?? next);
    return next - this.origin;
  }

  /** Turns the processor's clock back, to keep it small, without any time passing. */
  moveOrigin(states: number): void {
    this.origin += states;
    this.cpu.clock -= states;
  }

  /** Lets a DMA transfer or an interrupt happen, if one is due. Says whether it did, since that takes time. */
  serve(): boolean {
    const { cpu, requests } = this;
    requests.length = 0;
    for (const slot of this.slots) this.caughtUp(slot).request(requests);
    const hasPriorities = (this.read(SYSCR) & INTM1) !== 0;
    cpu.usePriorities(hasPriorities);
    if (this.dma.serve(requests)) return true;

    let [chosen, highest] = [0, cpu.maskLevel];
    for (const vector of requests) {
      const level = hasPriorities ? this.priorityOf(vector) : 1;
      if (level > highest) [chosen, highest] = [vector, level];
    }
    if (chosen) cpu.takeInterrupt(chosen, highest);
    return chosen !== 0;
  }

  saveState(): State {
    this.catchUp();
    return { ...saveFields(this, FIELDS), ...saveParts(this.named) };
  }

  /** The processor's state must be loaded first. */
  loadState(state: State): void {
    loadFields(this, FIELDS, state);
    loadParts(this.named, state);
    for (const slot of this.slots) slot.time = this.origin + this.cpu.clock;
  }

  private caughtUp(slot: Slot): Module {
    const now = this.origin + this.cpu.clock;
    if (now > slot.time) slot.module.advance?.(slot.time, now);
    slot.time = now;
    return slot.module;
  }

  private priorityOf(vector: number): number {
    const group = PRIORITY_GROUPS.findLastIndex((first) => first <= vector);
    return (this.read(IPRF + (group >> 1)) >> (group & 1 ? 0 : 4)) & 7;
  }
}
