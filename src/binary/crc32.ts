let crcTable: Uint32Array | undefined;

export function crc32(bytes: Uint8Array, previous = 0): number {
  if (bytes.length === 0) return previous;
  // Asking for Node's own this way leaves bundlers no import.
  const native = globalThis.process?.getBuiltinModule?.("node:zlib")?.crc32;
  if (native) return native(bytes, previous);
  crcTable ??= Uint32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
  let crc = ~previous;
  for (let i = 0; i < bytes.length; i++) crc = crcTable[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
