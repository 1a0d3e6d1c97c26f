/** Exec's interrupt vectors and server chains, and the two CIA resources that hang on them. */
import { CIA, type Cia } from "../cia.ts";
import { VECTOR } from "../m68000/cpu.ts";
import { NODE } from "./guest-memory.ts";
import { allocateCleared, type Calls, type Kernel, type Library } from "./kernel.ts";
import { ROM_SYMBOLS } from "./rom.ts";
import { EXEC_BASE, INTERRUPT_NODE, INTERRUPT_VECTOR, LIST_SIZE } from "./structures.ts";

export const SOURCE = { ports: 3, copper: 4, verticalBlank: 5, blitter: 6, external: 13 } as const;
const CHAINED: readonly number[] = [SOURCE.ports, SOURCE.copper, SOURCE.verticalBlank, SOURCE.external];
const SET = 0x8000;
const MASTER = 0x4000;

/** The fields of a CIA resource that rom.s reads. */
const CIA_RESOURCE = { register: 36, vectors: 40 } as const;
const KEYBOARD_BIT = 3;

export const vectorOf = ({ exec }: Kernel, source: number): number =>
  exec + EXEC_BASE.interruptVectors + INTERRUPT_VECTOR.size * (source & 15);

export function makeInterrupt(kernel: Kernel, code: number, data: number, priority = 0): number {
  const node = allocateCleared(kernel, INTERRUPT_NODE.size);
  kernel.memory.set8(node + NODE.priority, priority);
  kernel.memory.set32(node + INTERRUPT_NODE.data, data);
  kernel.memory.set32(node + INTERRUPT_NODE.code, code);
  return node;
}

export function addServer(kernel: Kernel, source: number, node: number): void {
  kernel.memory.enqueue(kernel.memory.u32(vectorOf(kernel, source)), node);
  kernel.board.interrupts.writeEnable(SET | (1 << source));
}

export function installInterrupts(kernel: Kernel): void {
  const { memory } = kernel;
  const { level1, level2, level3, level4, level5, level6, runServers, ignoreInterrupt } = ROM_SYMBOLS;
  for (const [i, handler] of [level1, level2, level3, level4, level5, level6].entries()) {
    memory.set32(4 * (VECTOR.interrupt + 1 + i), handler);
  }
  for (let source = 0; source < 16; source++) {
    const chained = CHAINED.includes(source);
    memory.set32(vectorOf(kernel, source) + INTERRUPT_VECTOR.code, chained ? runServers : ignoreInterrupt);
    if (!chained) continue;
    const list = allocateCleared(kernel, LIST_SIZE);
    memory.newList(list);
    memory.set32(vectorOf(kernel, source) + INTERRUPT_VECTOR.data, list);
  }
  kernel.board.interrupts.writeEnable(SET | MASTER);
}

/** The nesting counts are -1 when nothing is held off. Gives whether that is now so. */
function nest({ memory, exec }: Kernel, count: number, change: number): boolean {
  memory.set8(exec + count, memory.u8(exec + count) + change);
  return memory.u8(exec + count) >= 0x80;
}

export const INTERRUPT_CALLS: Calls = {
  Forbid: (kernel) => nest(kernel, EXEC_BASE.forbidCount, 1),
  Permit: (kernel) => nest(kernel, EXEC_BASE.forbidCount, -1),
  Disable(kernel) {
    nest(kernel, EXEC_BASE.disableCount, 1);
    kernel.board.interrupts.writeEnable(MASTER);
  },
  Enable(kernel) {
    if (nest(kernel, EXEC_BASE.disableCount, -1)) kernel.board.interrupts.writeEnable(SET | MASTER);
  },
  SetIntVector(kernel, { d0, a1 }) {
    const { memory } = kernel;
    const vector = vectorOf(kernel, d0);
    memory.set32(vector + INTERRUPT_VECTOR.data, a1 && memory.u32(a1 + INTERRUPT_NODE.data));
    memory.set32(
      vector + INTERRUPT_VECTOR.code,
      a1 ? memory.u32(a1 + INTERRUPT_NODE.code) : ROM_SYMBOLS.ignoreInterrupt,
    );
    return memory.swap32(vector + INTERRUPT_VECTOR.node, a1);
  },
  AddIntServer: (kernel, { d0, a1 }) => addServer(kernel, d0 & 15, a1),
  RemIntServer(kernel, { d0, a1 }) {
    const { memory } = kernel;
    memory.remove(a1);
    if (memory.nodes(memory.u32(vectorOf(kernel, d0))).length === 0)
      kernel.board.interrupts.writeEnable(1 << (d0 & 15));
  },
};

function ciaResource(name: string, source: number, icrAddress: number, ciaOf: (kernel: Kernel) => Cia): Library {
  const slot = (base: number, bit: number): number => base + CIA_RESOURCE.vectors + 4 * (bit & 7);
  const addVector = (kernel: Kernel, base: number, bit: number, node: number): number => {
    const owner = kernel.memory.u32(slot(base, bit));
    if (owner) return owner;
    kernel.memory.set32(slot(base, bit), node);
    ciaOf(kernel).write(CIA.ICR, 0x80 | (1 << (bit & 7)));
    return 0;
  };
  return {
    name,
    functions: ["AddICRVector", "RemICRVector", "AbleICR", "SetICR"],
    calls: {
      AddICRVector: (kernel, { d0, a1, a6 }) => addVector(kernel, a6, d0, a1),
      RemICRVector(kernel, { d0, a6 }) {
        kernel.memory.set32(slot(a6, d0), 0);
        ciaOf(kernel).write(CIA.ICR, 1 << (d0 & 7));
      },
      AbleICR(kernel, { d0 }) {
        const { mask } = ciaOf(kernel);
        ciaOf(kernel).write(CIA.ICR, d0 & 0xff);
        return mask;
      },
      SetICR(kernel, { d0 }) {
        const cia = ciaOf(kernel);
        const { pending } = cia;
        cia.pending &= ~d0;
        cia.raise(d0 & 0x80 ? d0 & 0x1f : 0);
        return pending;
      },
    },
    initialise(kernel, base) {
      kernel.memory.set32(base + CIA_RESOURCE.register, icrAddress);
      addServer(kernel, source, makeInterrupt(kernel, ROM_SYMBOLS.ciaServer, base, 120));
      if (source === SOURCE.ports)
        addVector(kernel, base, KEYBOARD_BIT, makeInterrupt(kernel, ROM_SYMBOLS.acknowledgeKey, 0));
    },
  };
}

export const CIA_RESOURCES: readonly Library[] = [
  ciaResource("ciaa.resource", SOURCE.ports, 0xbfed01, ({ board }) => board.ciaA),
  ciaResource("ciab.resource", SOURCE.external, 0xbfdd00, ({ board }) => board.ciaB),
];
