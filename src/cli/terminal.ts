import { messageOf, RetroshotError } from "../core/errors.ts";
import type { Notice } from "../core/task.ts";
import { ioError } from "../node/io-error.ts";

export const EXIT_FAILED = 1;
export const EXIT_USAGE = 2;

const FAILED_CHECKS: readonly string[] = ["lossy", "verify", "timeout"];
const BAR_WIDTH = 24;
/** Work that ends sooner than this never shows a bar. */
const BAR_DELAY_MILLISECONDS = 300;
const BAR_INTERVAL_MILLISECONDS = 80;

let barShown = false;
let nextBarAt = BAR_DELAY_MILLISECONDS;

const guarded = new Set<string>();

/** Node takes some milliseconds to set a stream up, so neither is touched until there is something to write. */
export function writeTo(name: "stdout" | "stderr", data: string | Uint8Array): void {
  const stream = process[name];
  if (!guarded.has(name)) {
    guarded.add(name);
    stream.on("error", (error: NodeJS.ErrnoException) => {
      // A reader that has seen enough, such as head, is no error.
      if (error.code !== "EPIPE" && name === "stdout") reportError(ioError("write", "standard output", error));
      process.exit();
    });
  }
  stream.write(data);
}

/** Names come from files, and must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

export function print(text: string): void {
  clearProgress();
  writeTo("stdout", `${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  clearProgress();
  writeTo("stdout", `${JSON.stringify(value, undefined, 2)}\n`);
}

export function printError(text: string): void {
  clearProgress();
  writeTo("stderr", `${printable(text)}\n`);
}

/** Rows in aligned columns. */
export function table(rows: readonly (readonly string[])[], indent = ""): string {
  const widths: number[] = [];
  for (const row of rows) for (const [i, cell] of row.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
  return rows.map((row) => `${indent}${row.map((cell, i) => cell.padEnd(widths[i])).join("  ")}`.trimEnd()).join("\n");
}

export function printNotice({ kind, file, message }: Notice): void {
  printError([file, kind === "loss" ? "lossy" : kind, message].filter(Boolean).join(": "));
}

/** Raises the exit status, never lowering it. */
export function fail(status: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

function exitStatusOf(error: unknown): number {
  return error instanceof RetroshotError && FAILED_CHECKS.includes(error.code) ? EXIT_FAILED : EXIT_USAGE;
}

export function reportError(error: unknown): void {
  const expected = error instanceof RetroshotError || (error instanceof Error && "syscall" in error);
  const hint = expected ? "" : " (an internal error; RETROSHOT_DEBUG=1 shows where)";
  printError(`retroshot: ${messageOf(error).replace(/\s*\n\s*/g, " ")}${hint}`);
  if (process.env.RETROSHOT_DEBUG && error instanceof Error) printError(String(error.stack));
  fail(exitStatusOf(error));
}

export function showProgress(stage: string, fraction: number): void {
  if (performance.now() < nextBarAt) return;
  nextBarAt = performance.now() + BAR_INTERVAL_MILLISECONDS;
  if (!process.stderr.isTTY) return;
  const filled = Math.round(Math.min(1, Math.max(0, fraction)) * BAR_WIDTH);
  if (!barShown) process.once("exit", clearProgress);
  barShown = true;
  writeTo("stderr", `\r\x1b[K${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${printable(stage)}`);
}

export function clearProgress(): void {
  if (!barShown) return;
  barShown = false;
  process.off("exit", clearProgress);
  writeTo("stderr", "\r\x1b[K");
}
