import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { PEPTO } from "../../devices/c64/colors.ts";
import { Cpu } from "../../devices/c64/cpu/cpu.ts";
import { InterruptLines } from "../../devices/c64/interrupts.ts";
import { loadPrg, loadVsf } from "../../src/capture/c64/load.ts";
import { runFrames, settings } from "../c64/programs.ts";
import { firstDifference } from "../c64/screens.ts";
import { corpusFile, expectedPicture } from "../support/corpus.ts";

describe("the 6502's single-instruction vectors", () => {
  const vectors = JSON.parse(String(gunzipSync(corpusFile("cpu/6502.json.gz"))));

  /** Bits 4 and 5 of the status exist only on the stack. */
  const registersOf = ({ pc, s, a, x, y }, status) => ({ pc, s, a, x, y, p: status | 0x30 });

  function run({ initial, final }) {
    const ram = new Map(initial.ram);
    const cycles = [];
    const cpu = new Cpu({
      lines: new InterruptLines(),
      waited: false,
      read(address) {
        cycles.push([address, ram.get(address), "read"]);
        return ram.get(address);
      },
      write(address, value) {
        cycles.push([address, value, "write"]);
        ram.set(address, value);
      },
    });
    const { pc, s, a, x, y, p } = initial;
    Object.assign(cpu, { pc, s, a, x, y, status: p }).step();
    return { registers: registersOf(cpu, cpu.status), ram: final.ram.map(([at]) => [at, ram.get(at)]), cycles };
  }

  test("all pass, bus cycles included", () => {
    const cases = Object.values(vectors).flat();
    const failed = cases.filter((vector) => {
      const { final, cycles } = vector;
      return (
        JSON.stringify(run(vector)) !==
        JSON.stringify({ registers: registersOf(final, final.p), ram: final.ram, cycles })
      );
    });
    expect(cases).toHaveLength(8040);
    expect(failed.map(({ name }) => name)).toEqual([]);
  });
});

test.each([
  ["split.prg", loadPrg, 20],
  ["split.vsf", loadVsf, 1],
])("%s equals VICE's picture", (name, load, frames) => {
  const frame = runFrames(load(corpusFile("screens", name), settings()), frames).framebuffer(true);
  const { width, height, rgba } = expectedPicture("screens/split.expected.png");
  const view = new DataView(rgba.buffer);
  expect(frame).toMatchObject({ width, height });
  expect(firstDifference(frame, (x, y) => PEPTO.indexOf(view.getUint32((y * width + x) * 4) >>> 8))).toBeUndefined();
});
