/** Starting a boot block as the system's strap does, or an executable as the shell does. */
import { A0, SP } from "../m68000/cpu.ts";
import { CONSOLE, makeHandle } from "./dos.ts";
import { MEMF } from "./heap.ts";
import { allocateCleared, allocateText, type Kernel } from "./kernel.ts";
import { ROM_SYMBOLS } from "./rom.ts";
import { CLI, IO_REQUEST, PROCESS } from "./structures.ts";
import { TRACKDISK } from "./trackdisk.ts";

export interface Segment {
  /** In bytes. What `data` does not fill is cleared. */
  size: number;
  chip: boolean;
  data: Uint8Array;
  /** The long at `offset` gains the address of segment `target`, less its own if it is `relative`. */
  relocations: { offset: number; target: number; relative: boolean }[];
  symbols: { name: string; offset: number }[];
}

export interface Command {
  name: string;
  arguments: string;
  segments: readonly Segment[];
}

export const BOOT_BLOCK_SIZE = 1024;
const BOOT_CODE = 12;
/** A segment follows its size and a link to the next. */
const SEGMENT_HEADER = 8;

/** Gives the address to jump to. */
export function enterBootBlock(kernel: Kernel, disk: Uint8Array): number {
  const { cpu, memory } = kernel;
  const block = allocateCleared(kernel, BOOT_BLOCK_SIZE, MEMF.CHIP);
  memory.setBytes(block, disk.subarray(0, BOOT_BLOCK_SIZE));
  const request = allocateCleared(kernel, IO_REQUEST.size);
  memory.set32(request + IO_REQUEST.device, kernel.open(TRACKDISK));
  memory.set16(request + IO_REQUEST.command, 2);
  memory.set32(request + IO_REQUEST.length, BOOT_BLOCK_SIZE);
  memory.set32(request + IO_REQUEST.data, block);
  kernel.board.drive.motor = true;
  cpu.registers[A0 + 1] = request;
  cpu.registers[A0 + 4] = block;
  cpu.registers[A0 + 6] = kernel.exec;
  cpu.push(4, ROM_SYMBOLS.bootReturned);
  return block + BOOT_CODE;
}

/** Gives each segment's address. */
export function loadSegments(kernel: Kernel, segments: readonly Segment[]): number[] {
  const { memory } = kernel;
  const addresses = segments.map(
    ({ size, chip }) => allocateCleared(kernel, size + SEGMENT_HEADER, chip ? MEMF.CHIP : 0) + SEGMENT_HEADER,
  );
  for (const [i, { size, data, relocations }] of segments.entries()) {
    const address = addresses[i];
    memory.set32(address - SEGMENT_HEADER, size + SEGMENT_HEADER);
    memory.set32(address - 4, i + 1 < addresses.length ? addresses[i + 1] / 4 - 1 : 0);
    memory.setBytes(address, data);
    for (const { offset, target, relative } of relocations) {
      const at = address + offset;
      memory.set32(at, memory.u32(at) + addresses[target] - (relative ? at : 0));
    }
  }
  return addresses;
}

export function prepareCommand(kernel: Kernel, command: Command, entry: number): void {
  const { cpu, memory, process } = kernel;
  const stackSize = memory.u32(process + PROCESS.stackSize);
  const name = command.name.slice(0, 255);
  const cli = allocateCleared(kernel, CLI.size);
  memory.set32(cli + CLI.commandName, allocateText(kernel, String.fromCharCode(name.length) + name) / 4);
  memory.set32(cli + CLI.defaultStack, stackSize / 4);
  memory.set32(cli + CLI.module, entry / 4 - 1);
  memory.set32(process + PROCESS.cli, cli / 4);
  memory.set32(process + PROCESS.input, makeHandle(kernel, CONSOLE));
  memory.set32(process + PROCESS.output, makeHandle(kernel, CONSOLE));
  const line = allocateText(kernel, `${command.arguments}\n`);
  memory.set32(process + PROCESS.arguments, line);
  cpu.registers[0] = command.arguments.length + 1;
  cpu.registers[A0] = line;
  cpu.push(4, stackSize);
  memory.set32(process + PROCESS.returnAddress, cpu.registers[SP]);
  cpu.push(4, ROM_SYMBOLS.programEnded);
}
