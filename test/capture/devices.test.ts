import { expect, test } from "vitest";
import { startAmiga, startC64, startCybiko } from "../../devices/index.ts";

const code = (hex) => new Uint8Array(Buffer.from(hex.replaceAll(" ", ""), "hex"));

test.each([
  ["C64", () => startC64(code("a92a 8d0040 4c05c0")), 0x4000], // lda #42, sta $4000, jmp *
  ["Amiga", () => startAmiga(code("13fc 002a 00070000 60fe")), 0x70000], // move.b #42,$70000, bra *
  ["Cybiko", () => startCybiko(code("f82a 6aa8 00500000 40fe")), 0x500000], // mov.b #42,r0l, mov.b r0l,@0x500000, bra .
])("a bare %s runs machine code", (_, start, address) => {
  const machine = start();
  expect(machine.runFrame({ bytes: [{ address, value: 42 }] })).toEqual({ reason: "byte", address });
  expect([machine.runFrame(), machine.frame]).toEqual([{ reason: "frame" }, 1]);
});
