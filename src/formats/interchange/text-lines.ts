import { latin1 } from "../../binary/bytes.ts";
import { badInput, type RetroshotError } from "../../core/errors.ts";
import { decodeText } from "../../core/text.ts";

export interface Line {
  /** Trimmed, and never empty. */
  text: string;
  /** From 1. */
  number: number;
}

const SNIFFED_BYTES = 4096;
const QUOTED_LENGTH = 40;

export function linesOf(bytes: Uint8Array): Line[] {
  return splitLines(decodeText(bytes));
}

/** The whole lines at the start of a file, quickly and right for ASCII alone. None if the file is not text. */
export function firstLines(bytes: Uint8Array): Line[] {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  if (start.some((byte) => byte > 0 && byte < 9)) return [];
  const lines = splitLines(
    latin1(start)
      .replaceAll("\0", "")
      .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, ""),
  );
  return bytes.length > SNIFFED_BYTES ? lines.slice(0, -1) : lines;
}

function splitLines(text: string): Line[] {
  // DOS editors end a file with Ctrl-Z.
  const lines = text.replaceAll("\x1a", "").split(/\r\n?|\n/);
  return lines.map((line, i) => ({ text: line.trim(), number: i + 1 })).filter((line) => line.text);
}

export function lineError({ number }: Line, problem: string, remedy?: string): RetroshotError {
  return badInput(problem, { place: `line ${number}`, remedy });
}

/** Text from a file or a user, without line breaks or other control characters. */
export function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}

/** Some of a file's text, fit for a one-line message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}...` : text);
}
