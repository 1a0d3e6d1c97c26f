import { badInput, type RetroshotError } from "../../../core/errors.ts";
import { count } from "../../../core/text.ts";
import { ADDRESS_SIZE, loadAddressOption, splitLoadAddress } from "../load-address.ts";

/** What the raw formats share. Nothing in such data says what it is, so it is read only when named. */
export const RAW = {
  family: "c64",
  extensions: ["bin", "raw"],
  options: loadAddressOption("none"),
  sniff: () => "no" as const,
} as const;

export function colorOption(usual: number, description: string) {
  return { type: "integer", min: 0, max: 15, default: usual, description } as const;
}

export function sizeOption(usual: number, description: string) {
  return { type: "integer", min: 1, max: 65_535, default: usual, description } as const;
}

/** Finds out by the length whether a load address comes first. `fits` judges the length without it. */
export function rawBody(bytes: Uint8Array, fits: (size: number) => boolean, expected: string) {
  const addressed = [false, true].find((present) => fits(bytes.length - (present ? ADDRESS_SIZE : 0)));
  if (addressed === undefined) throw wrongSize(bytes.length, expected);
  return splitLoadAddress(bytes, addressed);
}

function wrongSize(size: number, expected: string): RetroshotError {
  return badInput(`the file has ${count(size, "byte")}, where ${expected} are needed`, {
    remedy: "check the format, and the geometry given with --set",
  });
}

export function wholeRecords(size: number, recordSize: number): boolean {
  return size > 0 && size % recordSize === 0;
}
