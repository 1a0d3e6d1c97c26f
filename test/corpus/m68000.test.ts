import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { createM68000 } from "../../devices/amiga/m68000/decode.ts";
import { corpusFile } from "../support/corpus.ts";

const groups = JSON.parse(gunzipSync(corpusFile("cpu", "68000.json.gz")).toString());
const REGISTERS = "d0 d1 d2 d3 d4 d5 d6 d7 a0 a1 a2 a3 a4 a5 a6".split(" ");
const TRACE = 0x8000;

function run({ initial, final }) {
  const ram = new Map(initial.ram);
  const read8 = (address) => ram.get(address) ?? 0;
  const cpu = createM68000({
    read8,
    read16: (address) => (read8(address) << 8) | read8(address + 1),
    write8: (address, value) => ram.set(address, value),
    write16: (address, value) => ram.set(address, value >> 8).set(address + 1, value & 0xff),
    intercept: () => false,
  });
  cpu.registers.set([...REGISTERS.map((name) => initial[name]), initial.ssp]);
  cpu.otherStack = initial.usp | 0;
  cpu.status = initial.sr;
  cpu.pc = initial.pc - 2;
  [cpu.opcode, cpu.prefetched] = initial.prefetch;
  // The vectors end before the trace exception that would follow the instruction.
  const exception = cpu.exception.bind(cpu);
  cpu.exception = (vector, address) => vector === 9 || exception(vector, address);
  cpu.step();
  const stacks = [cpu.registers[15] >>> 0, cpu.otherStack >>> 0];
  const [ssp, usp] = cpu.supervisor ? stacks : stacks.reverse();
  return {
    ...Object.fromEntries(REGISTERS.map((name, i) => [name, cpu.registers[i] >>> 0])),
    usp,
    ssp,
    sr: cpu.status,
    // They also leave the queue of a stopped processor as it was.
    pc: cpu.stopped ? cpu.pc - 2 : (cpu.pc + 2) >>> 0,
    prefetch: cpu.stopped ? initial.prefetch : [cpu.opcode, cpu.prefetched],
    ram: [...new Set([...final.ram.map(([address]) => address), ...ram.keys()])].map((at) => [at, read8(at)]),
    length: cpu.clock,
  };
}

describe.each(Object.entries(groups))("68000 %s", (_, cases) => {
  it("matches registers, memory, the prefetch queue and cycles", () => {
    for (const test of cases.filter(({ addressError }) => !addressError)) {
      expect(run(test), test.name).toEqual({ ...test.final, length: test.length });
    }
  });
});

it("takes the address error exception wherever the vectors do", () => {
  const cases = Object.values(groups).flatMap((group) => group.filter(({ addressError }) => addressError));
  expect(cases).toHaveLength(313);
  for (const test of cases) {
    const { pc, sr } = run(test);
    expect([pc, sr & (TRACE | 0x2000)], test.name).toEqual([test.final.pc, 0x2000]);
  }
});
