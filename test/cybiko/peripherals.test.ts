import { describe, expect, it } from "vitest";
import { CODE, handle, peekHex, pokeHex, runFrames, running } from "./machine-code.ts";

const FRAME = 307_200;
/** Unmasks interrupts and sleeps, again and again. */
const WAIT = "067f 0180 40fc";

/** A machine whose registers, given from FF0000, are set in order. */
function configured(registers, code = "0180") {
  const machine = running(code);
  for (const [address, hex] of registers) pokeHex(machine, 0xff0000 + address, hex);
  return machine;
}

describe("8-bit timers", () => {
  it("interrupt at a compare match, which clears the counter", () => {
    // 60 ticks of 64 states
    const machine = configured(
      [
        [0xffb4, "3b"],
        [0xffb0, "4a"],
      ],
      WAIT,
    );
    handle(machine, 64, "7fb2 7260 0b00 5670");
    runFrames(machine, 3);
    expect(machine.cpu.er[0]).toBe((3 * FRAME) / (60 * 64) - 1);
  });

  it("flag an overflow for a program that polls", () => {
    const machine = runFrames(configured([[0xffb1, "03"]]), 6);
    expect([machine.peek(0xffffb9), machine.peek(0xffffb3) & 0x20]).toEqual([225, 0]);
    expect(runFrames(machine, 1).peek(0xffffb3) & 0x20).toBe(0x20);
  });

  it("join into a word, or count each other's matches", () => {
    expect(peekHex(runFrames(configured([[0xffb0, "0402"]]), 1), 0xffffb8, 2)).toBe((FRAME / 64).toString(16));
    expect(
      runFrames(
        configured([
          [0xffb4, "2f"],
          [0xffb0, "0a04"],
        ]),
        1,
      ).peek(0xffffb9),
    ).toBe(FRAME / 64 / 48);
  });
});

describe("16-bit timers", () => {
  it.each([
    [0, 0xffd0, "03", 64],
    [1, 0xffe0, "06", 256],
    [2, 0xfff0, "07", 1024],
    [3, 0xfe80, "07", 4096],
    [4, 0xfe90, "13", 32],
    [5, 0xfea0, "06", 256],
  ])("count channel %i only once it is started", (channel, base, clock, divider) => {
    const machine = runFrames(configured([[base, clock]]), 1);
    machine.poke(0xffffc0, 1 << channel);
    expect(Number.parseInt(peekHex(runFrames(machine, 1), 0xff0006 + base, 2), 16)).toBe(FRAME / divider);
  });

  it("cascade into 32 bits", () => {
    const machine = runFrames(
      configured([
        [0xffe0, "07"],
        [0xffc0, "06"],
      ]),
      1,
    );
    expect(Number.parseInt(peekHex(machine, 0xffffe6, 2) + peekHex(machine, 0xfffff6, 2), 16)).toBe(FRAME);
  });
});

describe("interrupts", () => {
  /** Timers 0 and 1 both overflow before the program unmasks them. Each handler appends a digit to R0L. */
  function bothPending(registers, code) {
    const machine = configured(
      [[0xffd4, "10"], [0xffe4, "10"], [0xffd6, "ffff"], [0xffe6, "ffff"], [0xffc0, "03"], ...registers],
      code,
    );
    handle(machine, 36, "1048 1048 8801 7fd4 7240 5670");
    handle(machine, 42, "1048 1048 8802 7fe4 7240 5670");
    return runFrames(machine, 1);
  }

  it("wait while masked, and for one instruction after unmasking", () => {
    expect(bothPending([], "0000").cpu.er[0]).toBe(0);
    expect(bothPending([], "067f 0480").cpu.er[0]).toBe(0);
  });

  it("come in the order of their vectors in mode 0", () => {
    expect(bothPending([[0xfec9, "35"]], "067f").cpu.er[0]).toBe(0x12);
  });

  it("come by priority, above the level in EXR, in mode 2", () => {
    const mode2 = [
      [0xff39, "21"],
      [0xfec9, "35"],
    ];
    expect(bothPending(mode2, "0141 0702").cpu.er[0]).toBe(0x21);
    expect(bothPending(mode2, "0141 0703").cpu.er[0]).toBe(0x02);
  });
});

describe("DMA", () => {
  it("reads the keyboard on channel 1, and interrupts at the end", () => {
    // Two words from rows 0 and 1 together, then row 1 alone
    const machine = configured(
      [
        [0xfef0, "00e007f8 0000 0002 00ffdc00"],
        [0xff04, "a027 80c4"],
      ],
      WAIT,
    );
    handle(machine, 74, "7f07 7220 0b00 5670");
    machine.setControl("m", true);
    machine.setControl("g", true);
    runFrames(machine, 1);
    expect([peekHex(machine, 0xffdc00, 6), machine.cpu.er[0]]).toEqual(["fefdfffd0000", 1]);
  });

  it("sends a block to the LCD at each timer match", () => {
    const machine = configured([
      [0xfee0, "00400000 0000 0202 00100001 0000 0003"],
      [0xff02, "2808 0000 4230"],
      [0xffd0, "23 00 0000 01 00 0000 07ff"],
      [0xffc0, "01"],
    ]);
    pokeHex(machine, 0x400000, "0102030405060708");
    for (const write of ["0102", "04"]) pokeHex(machine, 0x100000, write);
    const sent = () => [...runFrames(machine, 1).board.lcd.ram.subarray(0, 7)].join("");
    expect([sent(), sent()]).toEqual(["1234000", "1234560"]);
  });

  it.each([
    ["once", "0005", "06", "hello"],
    ["round and round", "0202", "26", "hehehe"],
  ])("feeds the serial port %s", (_, count, control, text) => {
    const machine = configured([
      [0xfee0, `00400000 ff83 ${count}`],
      [0xff02, `${control}00 0000 0110`],
      [0xff82, "a0"],
    ]);
    pokeHex(machine, 0x400000, Buffer.from("hello!").toString("hex"));
    expect(runFrames(machine, 1).log.slice(0, 6)).toBe(text);
  });
});

describe("the console", () => {
  it("sends 96 characters a frame at 57600 baud", () => {
    // Wait for TDRE, write TDR, clear TDRE, again.
    const machine = running("f878 7e84 7370 47fa 3883 7f84 7270 40f2");
    expect(runFrames(machine, 2).log).toBe("x".repeat(192));
    expect(machine.programCounter).toBeLessThan(CODE + 16);
  });

  it("is silent with its transmitter off", () => {
    expect(runFrames(configured([[0xff82, "00 78 04"]]), 1).log).toBe("");
  });
});
