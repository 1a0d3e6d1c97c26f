import { badInput } from "../../../core/errors.ts";

// Node's own zlib starts and runs several times faster than pako. Asking for it this way leaves bundlers no import.
const nativeZlib = () => globalThis.process?.getBuiltinModule?.("node:zlib");

/** Unpacks a zlib stream for as long as `onPiece` returns true. The caller judges whether it was long enough. */
export async function inflatePieces(
  parts: readonly Uint8Array[],
  onPiece: (piece: Uint8Array) => boolean,
): Promise<void> {
  const zlib = nativeZlib();
  if (!zlib) return (await import("../../../binary/zlib.ts")).inflatePieces(parts, onPiece);
  const stream = zlib.createInflate({ chunkSize: 1 << 18, finishFlush: zlib.constants.Z_SYNC_FLUSH });
  try {
    await new Promise<void>((resolve, reject) => {
      stream.on("data", (piece: Uint8Array) => {
        try {
          if (onPiece(piece)) return;
          resolve();
        } catch (error) {
          reject(error);
        }
        stream.pause();
      });
      stream.on("error", ({ message }) => reject(badInput(`the compressed data is damaged (${message})`)));
      stream.on("end", resolve);
      for (const part of parts) stream.write(part);
      stream.end();
    });
  } finally {
    stream.destroy();
  }
}

let crcTable: Uint32Array | undefined;

export function crc32(bytes: Uint8Array, previous = 0): number {
  if (bytes.length === 0) return previous;
  const native = nativeZlib()?.crc32;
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
