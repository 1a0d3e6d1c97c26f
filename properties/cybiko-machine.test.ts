import fc from "fast-check";
import { expect, it } from "vitest";
import { Xtreme } from "../devices/cybiko/xtreme.ts";
import { CODE } from "../test/cybiko/machine-code.ts";

/** Addresses in the DMA controller, the serial console and the timers. */
const register = fc.oneof(
  ...[
    [0xfffee0, 0xffff07],
    [0xffff80, 0xffff84],
    [0xffffb0, 0xffffe5],
  ].map(([min, max]) => fc.integer({ min, max })),
);

const outcome = (machine, stop) => ({
  stop,
  cpu: machine.cpu.saveState(),
  chips: machine.board.peripherals.saveState(),
});

it("takes any code and any register values to a stop, the same one after saving and loading", () => {
  const writes = fc.array(fc.tuple(register, fc.nat(255)), { minLength: 30, maxLength: 60 });
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 24 }), writes, (code, pokes) => {
      const [first, second] = [new Xtreme(), new Xtreme()];
      // Rests again and again, if it gets that far.
      first.boot(Uint8Array.of(...code.subarray(code.length % 2), 0x01, 0x80, 0x40, 0xfc), CODE, CODE);
      for (const [address, value] of pokes) first.poke(address, value);
      expect(["frame", "fault"]).toContain(first.runFrame().reason);
      second.loadState(first.saveState());
      expect(outcome(second, second.runFrame())).toEqual(outcome(first, first.runFrame()));
    }),
    { numRuns: 10 },
  );
});
