import { Xtreme } from "../../devices/cybiko/xtreme.ts";

/** On-chip RAM, where every access takes one state. */
export const CODE = 0xffe000;

export const bytesOf = (hex) => Uint8Array.from(Buffer.from(hex.replaceAll(" ", ""), "hex"));

export function pokeHex(machine, address, hex) {
  for (const [i, byte] of bytesOf(hex).entries()) machine.poke(address + i, byte);
}

export function peekHex(machine, address, size) {
  return Buffer.from(Array.from({ length: size }, (_, i) => machine.peek(address + i))).toString("hex");
}

/** A machine about to run some code, which is followed by a branch to itself. */
export function running(hex, firmware = {}) {
  const machine = new Xtreme(firmware);
  machine.boot(bytesOf(`${hex} 40fe`), CODE, CODE);
  return machine;
}

/** Puts a handler at a vector, and gives its address. */
export function handle(machine, vector, hex) {
  const address = 0xffe800 + vector * 32;
  pokeHex(machine, address, hex);
  pokeHex(machine, vector * 4, address.toString(16).padStart(8, "0"));
  return address;
}

export function runFrames(machine, frames) {
  for (let i = 0; i < frames; i++) {
    const stop = machine.runFrame();
    if (stop.reason !== "frame") throw new Error(stop.problem);
  }
  return machine;
}
