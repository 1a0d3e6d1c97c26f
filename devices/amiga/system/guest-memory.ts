import type { MemoryMap } from "../memory-map.ts";

/** Bounds on what is read from memory that the program may have overwritten. */
const LONGEST_TEXT = 4096;
export const LONGEST_LIST = 4096;

/** Offsets in exec's list nodes. */
export const NODE = { next: 0, previous: 4, type: 8, priority: 9, name: 10 } as const;

/** The program's memory as the stand-in sees it: numbers, text and exec's linked lists, with no time passing. */
export class GuestMemory {
  private readonly map: MemoryMap;

  constructor(map: MemoryMap) {
    this.map = map;
  }

  u8(address: number): number {
    return this.map.peek(address);
  }

  u16(address: number): number {
    return (this.u8(address) << 8) | this.u8(address + 1);
  }

  u32(address: number): number {
    return ((this.u16(address) << 16) | this.u16(address + 2)) >>> 0;
  }

  set8(address: number, value: number): void {
    this.map.poke(address, value & 0xff);
  }

  set16(address: number, value: number): void {
    this.set8(address, value >> 8);
    this.set8(address + 1, value);
  }

  set32(address: number, value: number): void {
    this.set16(address, value >>> 16);
    this.set16(address + 2, value);
  }

  /** Sets a long, and gives what it was. */
  swap32(address: number, value: number): number {
    const old = this.u32(address);
    this.set32(address, value);
    return old;
  }

  setBytes(address: number, bytes: Uint8Array): void {
    for (let i = 0; i < bytes.length; i++) this.set8(address + i, bytes[i]);
  }

  setWords(address: number, words: readonly number[]): void {
    for (const [i, word] of words.entries()) this.set16(address + 2 * i, word);
  }

  setLongs(address: number, longs: readonly number[]): void {
    for (const [i, long] of longs.entries()) this.set32(address + 4 * i, long);
  }

  clear(address: number, size: number): void {
    for (let i = 0; i < size; i++) this.set8(address + i, 0);
  }

  /** Text up to a zero byte, or of a given length. */
  text(address: number, length?: number): string {
    let text = "";
    for (let i = 0; i < (length ?? LONGEST_TEXT); i++) {
      const code = this.u8(address + i);
      if (code === 0 && length === undefined) break;
      text += String.fromCharCode(code);
    }
    return text;
  }

  setText(address: number, text: string): void {
    for (let i = 0; i <= text.length; i++) this.set8(address + i, text.charCodeAt(i) || 0);
  }

  newList(list: number): void {
    this.set32(list, list + 4);
    this.set32(list + 4, 0);
    this.set32(list + 8, list);
  }

  nodes(list: number): number[] {
    const nodes: number[] = [];
    for (let node = this.u32(list); this.u32(node) && nodes.length < LONGEST_LIST; node = this.u32(node))
      nodes.push(node);
    return nodes;
  }

  nameOf(node: number): string {
    return this.text(this.u32(node + NODE.name));
  }

  findName(list: number, name: string): number {
    return this.nodes(list).find((node) => this.nameOf(node) === name) ?? 0;
  }

  insertAfter(previous: number, node: number): void {
    const next = this.swap32(previous + NODE.next, node);
    this.set32(node + NODE.next, next);
    this.set32(node + NODE.previous, previous);
    this.set32(next + NODE.previous, node);
  }

  /** Puts a node after all that have its priority or a higher one. */
  enqueue(list: number, node: number): void {
    const priority = (of: number): number => (this.u8(of + NODE.priority) << 24) >> 24;
    this.insertAfter(this.nodes(list).findLast((other) => priority(other) >= priority(node)) ?? list, node);
  }

  /** Gives the node, or 0 if there is none. */
  remove(node: number | undefined): number {
    if (!node) return 0;
    const [next, previous] = [this.u32(node + NODE.next), this.u32(node + NODE.previous)];
    this.set32(previous + NODE.next, next);
    this.set32(next + NODE.previous, previous);
    return node;
  }
}
