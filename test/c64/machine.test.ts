import { describe, expect, test } from "vitest";
import { StateError } from "../../devices/state.ts";
import { assemble, basicLine, bytesAt, folderOf, load, runFrames, runToStop, start } from "./programs.ts";

const EXIT = "lda #0; sta $d7ff; end: jmp end";
/** Prints the text at the label `text`. */
const PRINT = "lda #<text; ldy #>text; jsr $ab1e";
const pixel = (machine, x, y) => machine.framebuffer(true).indices[y * 384 + x];

describe("running", () => {
  test.each([
    ["pal", 272, 50.12, 1],
    ["ntsc", 247, 59.83, 0],
  ])("%s has its own picture, rate and flag", (model, height, rate, flag) => {
    const machine = runFrames(start("rts", { model }), 1);
    expect(machine.framebuffer(true)).toMatchObject({ width: 384, height });
    expect(machine.framebuffer()).toMatchObject({ width: 320, height: 200 });
    expect(machine.frameRate).toBeCloseTo(rate);
    expect([machine.frame, machine.peek(0x2a6), pixel(machine, 0, 0), pixel(machine, 200, 200)]).toEqual([
      1,
      flag,
      14,
      6,
    ]);
  });

  test("stops before an address, and then goes on", () => {
    const source = "ldx #3; loop: inc $02; dex; bne loop; end: jmp end";
    const machine = start(source);
    const { loop } = assemble(source, 2061).labels;
    const counts = [1, 2, 3].map(() => [machine.runFrame({ addresses: [loop] }), machine.peek(2)]);
    expect(counts).toEqual([0, 1, 2].map((count) => [{ reason: "address", address: loop }, count]));
    expect(machine.runFrame({ addresses: [loop] })).toEqual({ reason: "frame" });
  });

  test("stops when a byte has its value", () => {
    const machine = start("loop: inc $02; jmp loop");
    expect(machine.runFrame({ bytes: [{ address: 2, value: 77 }] })).toEqual({ reason: "byte", address: 2 });
    expect(machine.peek(2)).toBe(77);
  });

  test("a write to $D7FF gives the status, once", () => {
    const machine = start("lda #5; sta $d7ff; end: jmp end");
    expect([machine.runFrame(), machine.runFrame()]).toEqual([{ reason: "exit", status: 5 }, { reason: "frame" }]);
  });

  test.each([
    ["nop; jam", /jammed on opcode \$02 at \$080E/, undefined],
    ["nop; brk", /BRK at \$080E/, undefined],
    ["jsr $bc49", /BASIC ROM at \$BC49/, /--roms DIR/],
    ["jsr $f800", /KERNAL ROM at \$F800/, /--roms DIR/],
  ])("`%s` is a fault that lasts", (source, problem, remedy) => {
    const machine = start(source);
    const stop = machine.runFrame();
    expect(stop.problem).toMatch(problem);
    expect(stop.remedy).toEqual(remedy && expect.stringMatching(remedy));
    expect(machine.runFrame()).toEqual(stop);
  });

  test("a state of the wrong shape is refused and changes nothing", () => {
    const machine = runFrames(start("loop: inc $d020; jmp loop"), 1);
    const before = machine.saveState();
    const other = start("rts").saveState();
    expect(() => machine.loadState({ ...other, drive: {} })).toThrow(StateError);
    expect(machine.saveState().cpu).toEqual(before.cpu);
  });
});

test("a saved state brings the stand-in ROM that it was running", () => {
  const machine = start("rts");
  const state = machine.saveState();
  state.machine.standInKernal[0] = 0xea;
  machine.loadState(state);
  expect(machine.peek(0xe000)).toBe(0xea);
});

test("a saved state keeps the fields that users have stored", async () => {
  const shape = (value) => (ArrayBuffer.isView(value) ? `[${value.length}]` : typeof value);
  const lines = Object.entries(start("rts").saveState()).map(
    ([part, fields]) =>
      `${part}: ${Object.entries(fields)
        .map(([name, value]) => `${name} ${shape(value)}`)
        .join(", ")}\n`,
  );
  await expect(lines.join("")).toMatchFileSnapshot("../../fixtures/c64/state-fields.txt");
});

describe("the chips", () => {
  test("a raster interrupt through the KERNAL's vector splits the border at its line", () => {
    const machine = start(`sei; lda #$7f; sta $dc0d; lda #<irq; sta $0314; lda #>irq; sta $0315
      lda #$1b; sta $d011; lda #100; sta $d012; lda #1; sta $d01a; sta $d019; cli
      top: bit $d011; bpl top; lda #0; sta $d020; wait: bit $d011; bmi wait; jmp top
      irq: asl $d019; lda #2; sta $d020; jmp $ea81`);
    runFrames(machine, 3);
    expect([pixel(machine, 0, 100 - 16), pixel(machine, 383, 100 - 16), pixel(machine, 0, 101 - 16)]).toEqual([
      0, 2, 2,
    ]);
  });

  test("a bad line takes 43 cycles from the processor", () => {
    // Times 100 rounds of a loop from line 52 or 60, with the bad line at 59 in between or not.
    const cycles = (line) => {
      const machine = start(`sei; lda #$ff; sta $dd04; sta $dd05; wait: bit $d011; bpl wait; high: bit $d011; bmi high
        lda #${line}; line: cmp $d012; bne line; lda #$11; sta $dd0e; ldx #50; loop: dex; bne loop
        lda #0; sta $dd0e; ${EXIT}`);
      runToStop(machine);
      return 0xffff - machine.peek(0xdd04) - machine.peek(0xdd05) * 256;
    };
    expect(cycles(57) - cycles(52)).toBe(43);
  });

  test("sprites collide, and the register clears when read", () => {
    const machine = start(`lda #$ff; sta $0340; lda #13; sta $07f8; sta $07fa
      lda #100; sta $d000; sta $d001; sta $d004; sta $d005; lda #5; sta $d015
      wait: lda $d01e; beq wait; sta $02; lda $d01e; sta $03; ${EXIT}`);
    expect(runToStop(machine).reason).toBe("exit");
    expect(bytesAt(machine, 2, 2)).toEqual([0b101, 0]);
  });

  test("a CIA's timer raises NMI at its rate", () => {
    const machine = start(`lda #<nmi; sta $0318; lda #>nmi; sta $0319; lda #$e7; sta $dd04; lda #3; sta $dd05
      lda #$81; sta $dd0d; lda #$11; sta $dd0e; end: jmp end; nmi: inc $02; bit $dd0d; rti`);
    const [early, late] = [1, 5].map((frames) => runFrames(machine, frames).peek(2));
    expect(late - early).toBe(Math.round((5 * 312 * 63) / 1000));
  });

  test("an interrupt that is acknowledged in an instruction's last cycle but one is still taken", () => {
    const machine = start(`sei; lda #<irq; sta $0314; lda #>irq; sta $0315; lda #$7f; sta $dc0d; lda $dc0d
      lda #$1b; sta $d011; lda #1; sta $d01a; wait: bit $d019; bpl wait; cli; asl $d019; ${EXIT}; irq: lda #1; sta $d7ff`);
    expect(runToStop(machine).status).toBe(1);
  });

  test("the time of day counts tenths", () => {
    const machine = start("lda #$81; sta $dc0e; lda #0; sta $dc08; end: jmp end");
    expect(runFrames(machine, 17).peek(0xdc08)).toBe(3);
  });

  test("the SID's noise is varied, and the same every time", () => {
    const noise = () => {
      const machine = start(`lda #$ff; sta $d40e; sta $d40f; lda #$80; sta $d412
        ldx #0; loop: lda $d41b; sta $c000,x; nop; nop; inx; bne loop; ${EXIT}`);
      runToStop(machine);
      return bytesAt(machine, 0xc000, 256);
    };
    expect(new Set(noise()).size).toBeGreaterThan(100);
    expect(noise()).toEqual(noise());
  });

  test("the port at $01 banks ROM and I/O, and writes fall through ROM", () => {
    const machine = start("rts");
    const rom = machine.peek(0xfffc);
    machine.poke(0xfffc, 0x42);
    expect([machine.peek(0xfffc), machine.peek(0xd020)]).toEqual([rom, 0xfe]);
    machine.poke(1, 0x34);
    machine.poke(0xd020, 0x12);
    expect([machine.peek(0xfffc), machine.peek(0xd020)]).toEqual([0x42, 0x12]);
  });

  test("the joysticks pull their own ports' lines", () => {
    const machine = start("rts");
    for (const control of ["up", "fire", "joy1-right"]) machine.setControl(control, true);
    expect(bytesAt(machine, 0xdc00, 2)).toEqual([0x6e, 0xf7]);
  });
});

describe("the stand-in ROM", () => {
  test("prints with colour, reverse and cursor codes, and says READY", () => {
    const machine = runFrames(start(`${PRINT}; lda #1; ldx #44; jmp $bdcd; text: "A\x05\x12B\x92\x11\x9dC "`), 1);
    expect([...bytesAt(machine, 0x400, 2), ...bytesAt(machine, 0x429, 5)]).toEqual([1, 0x82, 3, 32, 51, 48, 48]);
    expect(bytesAt(machine, 0xd800, 2).map((color) => color & 15)).toEqual([14, 1]);
    expect(machine.log).toBe("ABC 300\nREADY.\n");
  });

  test("scrolls at the bottom", () => {
    const machine = start(`ldx #65; loop: txa; jsr $ffd2; lda #13; jsr $ffd2; inx; cpx #91; bne loop; ${EXIT}`);
    runToStop(machine);
    expect([0, 23, 24].map((row) => machine.peek(0x400 + row * 40))).toEqual([3, 26, 32]);
  });

  test("every printable character that is typed arrives", () => {
    const text = "aZ 0!?[£@*+-=:;,./<\n";
    const machine = start("ldx #0; loop: stx $02; wait: jsr $ffe4; beq wait; ldx $02; sta $c000,x; inx; jmp loop");
    for (const character of text) {
      for (const pressed of [true, false]) {
        for (const control of machine.controlsFor(character)) machine.setControl(control, pressed);
        runFrames(machine, 1);
      }
    }
    expect(String.fromCharCode(...bytesAt(machine, 0xc000, text.length))).toBe("A\xda 0!?[\\@*+-=:;,./<\r");
    expect(machine.controlsFor("{")).toBeUndefined();
  });

  test.each([
    ["\x9e(2048\xaa256)", 0],
    ["\x97 2,7:\x9e 2304 BY SOMEONE", 7],
    ["\x9e\xc2(43)\xaa256\xac\xc2(44)\xaa255:\x8f HELLO", 0],
  ])("runs the start line %j", (line, poked) => {
    const file = new Uint8Array(0x110);
    file.set(basicLine(line));
    file.set(assemble(EXIT, 2304).bytes, 2304 - 0x7ff);
    const machine = load(file);
    expect([machine.runFrame().reason, machine.peek(2)]).toEqual(["exit", poked]);
  });

  test("names a line of BASIC that it cannot run", () => {
    const stop = load(Uint8Array.from([...basicLine('\x99"HI"'), 0, 0])).runFrame();
    expect(stop).toMatchObject({
      problem: expect.stringMatching(/^line 10 is BASIC/),
      remedy: expect.stringMatching(/--roms/),
    });
  });

  test("reads a file beside the program, up to its end", () => {
    const source = `lda #4; ldx #<name; ldy #>name; jsr $ffbd; lda #1; ldx #8; ldy #2; jsr $ffba; jsr $ffc0; ldx #1; jsr $ffc6
      loop: jsr $ffcf; jsr $ffd2; jsr $ffb7; beq loop; jsr $ffcc; lda #1; jsr $ffc3; ${EXIT}; name: "DATA"`;
    const machine = start(source, { files: folderOf({ "data.seq": Buffer.from("SOME TEXT") }) });
    expect([runToStop(machine).reason, machine.log]).toEqual(["exit", "SOME TEXT"]);
  });

  test("says so when a program starts code in the drive", () => {
    const machine = start(
      `lda #3; ldx #<name; ldy #>name; jsr $ffbd; lda #15; ldx #8; tay; jsr $ffba; jsr $ffc0; rts; name: "M-E"`,
    );
    expect(runToStop(machine).problem).toMatch(/fast loaders/);
  });
});
