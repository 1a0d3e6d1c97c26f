import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { StateError } from "../../devices/state.ts";
import { amigaFixture, executable, LOOP, runTo, startAmiga } from "../support/amiga-programs.ts";

const busy = () => startAmiga(amigaFixture("busy.exe"));
const idle = (settings) => startAmiga(executable(LOOP), settings);
const word = (machine, address) => (machine.peek(address) << 8) | machine.peek(address + 1);
const same = (a, b) => Buffer.from(a.buffer).equals(Buffer.from(b.buffer));

describe("the Amiga", () => {
  it("goes on from a state saved in mid-blit and mid-line just as it did the first time", async () => {
    const [first, second] = [await busy(), await busy()];
    runTo(first, 4);
    for (let i = 0; i < 5; i++) first.runFrame({ addresses: [first.symbols.get("loop")] });
    first.setControl("q", true);
    first.setControl("right", true);
    expect(first.board.agnus.blitter.busy).toBe(true);
    second.loadState(first.saveState());
    expect(same(second.framebuffer().colors, first.framebuffer().colors)).toBe(true);
    for (const machine of [first, second]) runTo(machine, 7);
    expect(same(second.framebuffer(true).colors, first.framebuffer(true).colors)).toBe(true);
    expect(same(second.board.chipRam.bytes, first.board.chipRam.bytes)).toBe(true);
    expect(second.cpu.saveState()).toEqual(first.cpu.saveState());
    expect(second.peek(second.symbols.get("key"))).toBe(0x10);
  });

  it("refuses another model's state", async () => {
    const state = (await idle({ model: "a1200" })).saveState();
    const machine = await idle();
    expect(() => machine.loadState(state)).toThrow(StateError);
  });

  it("stops at a symbol, at a byte and at the program's end, and runs on after each", async () => {
    const machine = await busy();
    const [key, leave] = [machine.symbols.get("key"), machine.symbols.get("leave")];
    runTo(machine, 3);
    machine.setControl("escape", true);
    machine.runFrame();
    expect(machine.runFrame({ bytes: [{ address: key, value: 0x45 }] })).toEqual({ reason: "byte", address: key });
    machine.setControl("mouse-left", true);
    expect(machine.runFrame({ addresses: [leave] })).toEqual({ reason: "address", address: leave });
    expect(machine.runFrame({ addresses: [leave] })).toEqual({ reason: "exit", status: 5 });
    expect(machine.runFrame()).toEqual({ reason: "frame" });
  });

  it("sends every key of a burst, pressed and released, to a program that acknowledges them", async () => {
    const machine = await idle();
    const codes = [];
    const receive = machine.board.ciaA.receive.bind(machine.board.ciaA);
    machine.board.ciaA.receive = (byte) => {
      codes.push(((~byte & 0xff) >> 1) | ((~byte & 1) << 7));
      receive(byte);
    };
    for (const pressed of [true, false]) for (const key of machine.controlsFor("?")) machine.setControl(key, pressed);
    machine.runFrame();
    expect(codes).toEqual([0x60, 0x3a, 0xe0, 0xba]);
    expect(machine.controlsFor("é")).toBeUndefined();
  });

  it.each([
    [["up"], 0x0100],
    [["down"], 0x0001],
    [["left"], 0x0300],
    [["right"], 0x0003],
    [["up", "left"], 0x0200],
  ])("reports the joystick at %s in JOY1DAT", async (controls, expected) => {
    const machine = await idle();
    for (const control of controls) machine.setControl(control, true);
    expect(word(machine, 0xdff00c)).toBe(expected);
  });

  it("reports the buttons, and spreads a long mouse move over frames", async () => {
    const machine = await idle();
    for (const control of ["fire", "mouse-right"]) machine.setControl(control, true);
    expect([machine.peek(0xbfe001) & 0xc0, word(machine, 0xdff016)]).toEqual([0x40, 0x5100]);
    machine.moveMouse(200, -3);
    machine.runFrame();
    expect(word(machine, 0xdff00a)).toBe(0xfd7f);
    machine.runFrame();
    expect(word(machine, 0xdff00a)).toBe(0xfdc8);
  });

  it("chains the CIA's timers, and counts lines", async () => {
    const machine = await idle();
    // Timer A runs out every 100 ticks, and timer B counts that.
    for (const [register, value] of [
      [4, 99],
      [5, 0],
      [15, 0x51],
      [14, 0x11],
    ])
      machine.poke(0xbfd000 + 256 * register, value);
    runTo(machine, 2);
    const timerB = machine.peek(0xbfd600) | (machine.peek(0xbfd700) << 8);
    expect(0xffff - timerB).toBe(Math.floor((2 * 313 * 227) / 5 / 100));
    expect(machine.peek(0xbfd800) | (machine.peek(0xbfd900) << 8)).toBe(2 * 313);
  });

  it("raises an audio interrupt as each block starts", async () => {
    const { board } = await idle();
    board.write(0x0b4, 100);
    board.write(0x0b6, 227);
    board.write(0x096, 0x8002);
    const lines = [];
    for (let line = 0; line < 450; line++) {
      board.audio.runLine(board.agnus.channels);
      if (board.interrupts.requested & 0x100) lines.push(line);
      board.write(0x09c, 0x100);
    }
    expect(lines).toEqual([0, 200, 400]);
  });

  it.each(["a500", "a1200"])("survives any writes to the registers of an %s", async (model) => {
    const machine = await idle({ model });
    const { board } = machine;
    // With interrupts off, and no blit so large that it takes seconds.
    const register = fc.integer({ min: 0x10, max: 0xff }).filter((word) => ![0x09a, 0x05c].includes(2 * word));
    board.write(0x09a, 0x7fff);
    const writes = fc.array(fc.tuple(register, fc.nat(0xffff), fc.nat(40)), { minLength: 300, maxLength: 300 });
    const property = fc.property(fc.noBias(writes), (steps) => {
      board.write(0x096, 0x83e0);
      for (const [word, value, cycles] of steps) {
        board.write(2 * word, value);
        board.agnus.runUntil(board.agnus.lineClock + board.agnus.cycle + cycles);
      }
      const { width, height, colors } = machine.framebuffer();
      expect(colors.length).toBe(width * height);
      expect(colors.length).toBeGreaterThan(0);
    });
    fc.assert(property);
  });

  it("counts every frame that passes while a blit has the bus", async () => {
    // BLTPRI on, all four channels, and the largest blit: 262,144 cycles.
    const writes = [
      [0x096, 0x8400],
      [0x09a, 0x7fff],
      [0x040, 0x0faa],
      [0x058, 0],
    ];
    const machine = await startAmiga(
      executable(...writes.flatMap(([at, value]) => [0x33fc, value, 0x00df, 0xf000 + at]), LOOP),
    );
    runTo(machine, 5);
    expect(machine.board.ciaA.events).toBe(5);
  });

  it("logs the serial port", async () => {
    const machine = await startAmiga(executable(0x33fc, 0x0141, 0x00df, 0xf030, LOOP));
    machine.runFrame();
    expect(machine.log).toBe("A");
  });

  it("has a shorter frame as an NTSC machine", async () => {
    const machine = await idle({ options: { ntsc: true } });
    machine.runFrame();
    expect([Math.round(machine.frameRate), machine.framebuffer().height]).toEqual([60, 200]);
  });
});
