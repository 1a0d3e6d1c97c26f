import type { GuestMemory } from "./guest-memory.ts";

const PLACEHOLDER = /%(-?)(0?)(\d{0,3})(?:\.(\d+))?(l?)([bcdsux%])/gi;

/** Exec's own printf, whose numbers are words unless marked with `l`. `next` is the address after the values used. */
export function formatText(memory: GuestMemory, format: number, values: number): { text: string; next: number } {
  let next = values;
  const take = (long: boolean): number => {
    next += long ? 4 : 2;
    return long ? memory.u32(next - 4) : memory.u16(next - 2);
  };
  const convert = (type: string, long: boolean): string => {
    if (type === "%") return type;
    const value = take(long || type === "s" || type === "b");
    if (type === "s") return value ? memory.text(value) : "";
    if (type === "b") return value ? memory.text(4 * value + 1, memory.u8(4 * value)) : "";
    if (type === "c") return String.fromCharCode(value & 0xff);
    if (type === "x") return value.toString(16).toUpperCase();
    return String(type === "u" ? value : long ? value | 0 : (value << 16) >> 16);
  };
  const text = memory.text(format).replace(PLACEHOLDER, (...[, left, zeros, width, limit, long, type]: string[]) => {
    const piece = convert(type.toLowerCase(), long !== "").slice(0, limit ? Number(limit) : undefined);
    return left ? piece.padEnd(Number(width)) : piece.padStart(Number(width), zeros || " ");
  });
  return { text, next };
}
