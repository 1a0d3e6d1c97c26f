import fc from "fast-check";
import { expect, test } from "vitest";
import { sameValues } from "../src/binary/bytes.ts";
import { loadCrt, loadD64, loadVsf } from "../src/capture/c64/load.ts";
import { RetroshotError } from "../src/core/errors.ts";
import { crt, d64, sectorAt, vsf } from "../test/c64/media.ts";
import { prg, runFrames, settings, start } from "../test/c64/programs.ts";

const FEW_RUNS = { numRuns: Number(process.env.RUNS ?? 4) };

const address = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: 0xd000, max: 0xd02e }) },
  { weight: 4, arbitrary: fc.constantFrom(0xd011, 0xd015, 0xd016, 0xd017, 0xd019, 0xd01a, 0xd01e) },
  fc.integer({ min: 0xdc04, max: 0xdc0f }),
  fc.constantFrom(0x3fff, 0x39ff, 0x2000, 0x0400, 0x07f8, 0xdd00, 0xde00),
);

/** Pokes the chips for ever, at odd moments and with changing values, and sums what it reads from them. */
const meddler = fc
  .array(fc.tuple(address, fc.nat(255), fc.integer({ min: 1, max: 60 })), { minLength: 8, maxLength: 24 })
  .map((steps) => {
    const body = steps.map(
      ([place, value, delay], i) =>
        `lda ${place}; adc $02; sta $02; eor #${value}; sta ${place}; ldx #${delay}; d${i}: dex; bne d${i}`,
    );
    return `sei; lda #$35; sta $01; lda #<irq; sta $fffe; lda #>irq; sta $ffff; cli; loop: ${body.join("\n")}; cli; jmp loop
      irq: inc $03; pla; ora #4; pha; rti`;
  });

function expectAlike(a, b) {
  expect(sameValues(a.framebuffer(true).indices, b.framebuffer(true).indices)).toBe(true);
  expect([a.programCounter, a.peek(2), a.peek(3)]).toEqual([b.programCounter, b.peek(2), b.peek(3)]);
}

const model = fc.constantFrom("pal", "ntsc");

test("running the chips in stretches is the same as running every cycle", () => {
  const property = fc.property(meddler, model, (source, model) => {
    const [quick, stepped] = [start(source, { model }), start(source, { model })];
    stepped.board.stretches.quietCycles = stepped.board.stretches.heldCycles = () => 0;
    for (let frame = 0; frame < 3; frame++) expectAlike(runFrames(quick, 1), runFrames(stepped, 1));
  });
  fc.assert(property, FEW_RUNS);
});

test("a state saved in the middle of a frame goes on the same in another machine", () => {
  const property = fc.property(meddler, model, fc.nat(255), (source, model, value) => {
    const [first, second] = [runFrames(start(source, { model }), 1), start("rts", { model })];
    first.runFrame({ bytes: [{ address: 0xd012, value }] });
    second.loadState(first.saveState());
    expectAlike(runFrames(first, 2), runFrames(second, 2));
  });
  fc.assert(property, FEW_RUNS);
});

test.each([
  ["disk", loadD64, d64({ A: prg("rts") }), [0, sectorAt(18, 1)]],
  ["cartridge", loadCrt, crt({}, [{ address: 0x8000, data: new Uint8Array(0x2000) }]), [16, 48]],
  ["snapshot", loadVsf, vsf({ pc: 0x1000 }), [37, 90, 65_670, 66_940]],
])("a damaged %s is loaded or refused with our own error", (_, load, file, sensitive) => {
  const damage = fc.array(fc.tuple(fc.constantFrom(...sensitive), fc.nat(31), fc.nat(255)), { minLength: 1 });
  const property = fc.property(damage, fc.option(fc.nat(file.length)), (changes, length) => {
    const bytes = file.slice(0, length !== null && length % 3 === 0 ? length : undefined);
    for (const [base, offset, value] of changes) bytes[base + offset] = value;
    try {
      expect(load(bytes, settings()).runFrame().reason).toMatch(/frame|fault|exit/);
    } catch (error) {
      expect(error).toBeInstanceOf(RetroshotError);
    }
  });
  fc.assert(property, FEW_RUNS);
});
