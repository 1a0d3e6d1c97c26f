// The machines by themselves, running bare machine code. For files, labels and input by name, use `launch`.
import { Amiga } from "./amiga/amiga.ts";
import { PAL as AMIGA_PAL } from "./amiga/chipset.ts";
import { STAND_IN_RAM } from "./amiga/system/running-kernel.ts";
import { StandIn } from "./amiga/system/stand-in.ts";
import { boot, launch } from "./c64/firmware/autostart.ts";
import { C64 } from "./c64/machine.ts";
import { NTSC, PAL } from "./c64/models.ts";
import { Xtreme } from "./cybiko/xtreme.ts";
import type { Machine } from "./machine.ts";

export type { Breakpoints, DeviceId, Framebuffer, Machine, Stop } from "./machine.ts";
export type { State } from "./state.ts";

/** A C64 with the stand-in ROM, about to call 6502 code at `address`. */
export function startC64(
  code: Uint8Array,
  { address = 0xc000, model = "pal" }: { address?: number; model?: "pal" | "ntsc" } = {},
): Machine {
  const machine = new C64({ model: model === "ntsc" ? NTSC : PAL });
  boot(machine);
  launch(machine, { address, data: code }, address);
  return machine;
}

/** A PAL A500 with the stand-in system, about to call position-independent 68000 code in chip RAM. */
export function startAmiga(code: Uint8Array): Machine {
  const segment = {
    size: code.length,
    chip: true,
    data: code,
    relocations: [],
    symbols: [{ name: "start", offset: 0 }],
  };
  const system = new StandIn({
    boot: false,
    command: () => ({ name: "code", arguments: "", segments: [segment] }),
    volume: { list: () => [], read: () => undefined },
    shareSlowRam: false,
  });
  return new Amiga("a500", { chipset: "ocs", video: AMIGA_PAL, chipRam: 0x80000, slowRam: STAND_IN_RAM }, system);
}

/** A Cybiko Xtreme, about to call H8S code at `address`. */
export function startCybiko(code: Uint8Array, { address = 0x480000 }: { address?: number } = {}): Machine {
  const machine = new Xtreme();
  machine.boot(code, address, address);
  return machine;
}
