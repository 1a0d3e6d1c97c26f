// Small programs for the tests, in a few lines of assembly each.

import { Mode, OPCODES } from "../../devices/c64/cpu/opcodes.ts";
import { loadPrg } from "../../src/capture/c64/load.ts";
import { startTask } from "../../src/core/task.ts";

const SYNTAX = [
  [/^$/, ["imp", "own", "acc"], 0],
  [/^#(.+)$/, ["imm"], 1],
  [/^\((.+)\),y$/, ["izy"], 1],
  [/^\((.+)\)$/, ["ind"], 2],
  [/^(\$..)$/, ["zp"], 1],
  [/^(.+),x$/, ["abx"], 2],
  [/^(.+),y$/, ["aby"], 2],
  [/^(.+)$/, ["abs", "own"], 2],
];

/** Statements are separated by semicolons or lines. It knows `label:`, `$hex`, `<low`, `>high` and `"text"`. */
export function assemble(source, origin) {
  const labels = {};
  const value = (text) => {
    if (text[0] === "<" || text[0] === ">") return text[0] === "<" ? value(text.slice(1)) : value(text.slice(1)) >> 8;
    return text[0] === "$" ? Number.parseInt(text.slice(1), 16) : /^\d/.test(text) ? Number(text) : (labels[text] ?? 0);
  };
  const pass = () => {
    const bytes = [];
    for (const statement of source.split(/[;\n]/)) {
      const [, label, text] = /^\s*(?:(\w+):\s*)?(.*?)\s*$/.exec(statement);
      if (label) labels[label] = origin + bytes.length;
      if (text.startsWith('"')) bytes.push(...Array.from(text.slice(1, -1), (c) => c.charCodeAt(0)), 0);
      if (text === "" || text.startsWith('"')) continue;
      const [mnemonic, operand] = [text.slice(0, 3).toUpperCase(), text.slice(4)];
      const [pattern, modes, size] = SYNTAX.find(([pattern]) => pattern.test(operand));
      const matches = (opcode) => opcode.mnemonic === mnemonic && modes.some((mode) => Mode[mode] === opcode.mode);
      const opcode = mnemonic === "NOP" ? 0xea : OPCODES.findIndex(matches);
      if (opcode < 0) throw new Error(`cannot assemble ${text}`);
      const number = size && value(pattern.exec(operand)[1]);
      const isBranch = (opcode & 0x1f) === 0x10;
      bytes.push(opcode, ...(isBranch ? [number - origin - bytes.length - 2] : [number, number >> 8].slice(0, size)));
    }
    return Uint8Array.from(bytes);
  };
  pass();
  return { bytes: pass(), labels };
}

/** A program of one BASIC line, given as its tokens. */
export const basicLine = (tokens) => [0x01, 0x08, 0xff, 0x08, 10, 0, ...Array.from(tokens, (c) => c.charCodeAt(0)), 0];

export function prg(source) {
  return Uint8Array.of(
    0x01,
    0x08,
    0x0b,
    0x08,
    10,
    0,
    0x9e,
    ...Buffer.from("2061"),
    0,
    0,
    0,
    ...assemble(source, 2061).bytes,
  );
}

export const settings = (more = {}) => ({ options: {}, task: startTask(), ...more });
export const load = (bytes, more) => loadPrg(bytes, settings(more));
export const start = (source, more) => load(prg(source), more);

export function runFrames(machine, frames) {
  for (const end = machine.frame + frames; machine.frame < end; ) {
    const stop = machine.runFrame();
    if (stop.reason === "fault") throw new Error(stop.problem);
  }
  return machine;
}

/** The first stop that is not the end of a frame. */
export function runToStop(machine, breakpoints, limit = 60) {
  let stop = machine.runFrame(breakpoints);
  while (stop.reason === "frame" && machine.frame < limit) stop = machine.runFrame(breakpoints);
  return stop;
}

export const folderOf = (files) => ({ list: () => Object.keys(files), read: (name) => files[name] });
export const bytesAt = (machine, address, length) => Array.from({ length }, (_, i) => machine.peek(address + i));
