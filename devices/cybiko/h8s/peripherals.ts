/**
 * What the H8S/2323 has beside its processor: the register area, the modules in it, and the interrupt controller.
 * Modules are brought up to date only when the program looks at them, or one of them is due to interrupt.
 *
 * Registers of modules that are not emulated keep what is written to them: the bus controller, ports, watchdog, DTC,
 * converters, interrupt pins and module stop control.
 */
import { loadFields, type State, saveFields } from "../../state.ts";
import { loadParts, saveParts } from "../parts.ts";
import type { Bus } from "./bus.ts";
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

const FIELDS = ["time", "plain"] as const;

export class Peripherals {
  /** States from power-on to where the modules are. */
  time = 0;
  readonly plain = new Uint8Array(REGISTERS_SIZE);
  readonly serialPorts = [new SerialPort(0), new SerialPort(1), new SerialPort(2)];
  private readonly dma: DmaController;
  private readonly named: Readonly<Record<string, Module>>;
  private readonly modules: readonly Module[];
  private readonly owners: readonly (Module | undefined)[];
  private readonly requests: number[] = [];

  constructor(bus: Bus) {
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
    this.dma = new DmaController(bus, triggers);
    // In the order of their vectors, which decides between equal priorities.
    this.named = { wordTimers, byteTimers: new ByteTimers(), dma: this.dma, serial0, serial1, serial2 };
    this.modules = Object.values(this.named);
    this.owners = Array.from(this.plain, (_, i) => this.modules.find((module) => module.answers(REGISTERS_START + i)));

    const preset = (address: number, size: number, value: number): void => {
      this.plain.fill(value, address - REGISTERS_START, address - REGISTERS_START + size);
    };
    preset(IPRF, PRIORITY_GROUPS.length / 2, 0x77);
    preset(SYSCR, 1, 0x01);
    preset(PORT_INPUTS, 16, 0xff);
  }

  read(address: number): number {
    return this.owners[address - REGISTERS_START]?.read(address) ?? this.plain[address - REGISTERS_START];
  }

  write(address: number, value: number): void {
    const owner = this.owners[address - REGISTERS_START];
    if (owner) owner.write(address, value);
    else this.plain[address - REGISTERS_START] = value;
  }

  advanceTo(time: number): void {
    for (const module of this.modules) module.advance?.(this.time, time);
    this.time = time;
  }

  nextEvent(): number {
    let next = Number.POSITIVE_INFINITY;
    for (const module of this.modules) next = Math.min(next, module.nextEvent?.(this.time) ?? next);
    return next;
  }

  /** Lets a DMA transfer or an interrupt happen, if one is due. Says whether it did, since that takes time. */
  serve(cpu: Cpu): boolean {
    const { requests } = this;
    requests.length = 0;
    for (const module of this.modules) module.request(requests);
    cpu.hasPriorities = (this.read(SYSCR) & INTM1) !== 0;
    if (this.dma.serve(requests)) return true;

    let [chosen, highest] = [0, cpu.maskLevel];
    for (const vector of requests) {
      const level = cpu.hasPriorities ? this.priorityOf(vector) : 1;
      if (level > highest) [chosen, highest] = [vector, level];
    }
    if (chosen) cpu.takeInterrupt(chosen, highest);
    return chosen !== 0;
  }

  saveState(): State {
    return { ...saveFields(this, FIELDS), ...saveParts(this.named) };
  }

  loadState(state: State): void {
    loadFields(this, FIELDS, state);
    loadParts(this.named, state);
  }

  private priorityOf(vector: number): number {
    const group = PRIORITY_GROUPS.findLastIndex((first) => first <= vector);
    return (this.read(IPRF + (group >> 1)) >> (group & 1 ? 0 : 4)) & 7;
  }
}
