import { badInput } from "./errors.ts";

/**
 * Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, and any line ending (returned as \n).
 * Bytes that are not UTF-8 are read as Windows-1252 unless `strict`, where guessing could name the wrong file.
 */
export function decodeText(bytes: Uint8Array, { strict = false } = {}): string {
  return decode(bytes, strict).replace(/\r\n?/g, "\n");
}

function decode(bytes: Uint8Array, strict: boolean): string {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  const damage = text.indexOf("\ufffd");
  if (damage < 0 || encoding !== "utf-8") return text;
  if (!strict) return new TextDecoder("windows-1252").decode(bytes);
  const line = text.slice(0, damage).split(/\r\n?|\n/).length;
  throw badInput("the text is neither UTF-8 nor UTF-16", { place: `line ${line}`, remedy: "save it as UTF-8" });
}

function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return "utf-16be";
  return "utf-8";
}

export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** An address or byte as retro programmers write it: `$D020`. */
export function hex(value: number, digits = 4): string {
  return `$${value.toString(16).toUpperCase().padStart(digits, "0")}`;
}

/** "1 frame", "3 frames". */
export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** The lower-case extension of a path, without its dot; empty if there is none. */
export function extensionOf(path: string | undefined): string {
  return /\.([^./\\:]+)$/.exec(path ?? "")?.[1].toLowerCase() ?? "";
}

/** Keeps text as text in HTML and XML, inside an attribute too. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `loadAddress` as `load-address`. */
export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
