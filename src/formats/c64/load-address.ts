import type { ByteWriter } from "../../binary/writer.ts";

/** Where the Kernal puts a file: its first two bytes, unless it has none. */
export type LoadAddress = number | "none";

export const ADDRESS_SIZE = 2;

export function loadAddressOption(usual: LoadAddress) {
  const description = "the load address that opens the file, or none";
  return { loadAddress: { type: "address", default: usual, description } } as const;
}

export function writeLoadAddress(out: ByteWriter, address: LoadAddress): void {
  if (address !== "none") out.section("load_address").u16le(address).constant("address", address);
}

export function splitLoadAddress(bytes: Uint8Array, present: boolean): { loadAddress: LoadAddress; body: Uint8Array } {
  if (!present) return { loadAddress: "none", body: bytes };
  return { loadAddress: bytes[0] | (bytes[1] << 8), body: bytes.subarray(ADDRESS_SIZE) };
}
