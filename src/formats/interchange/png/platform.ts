import { concatBytes } from "../../../binary/bytes.ts";
import { badInput } from "../../../core/errors.ts";

type NativeZlib = typeof import("node:zlib");

const PIECE_SIZE = 1 << 18;
const SMALL = 1 << 21;

// Node's own zlib starts and runs several times faster than pako. Asking for it this way leaves bundlers no import.
const nativeZlib = (): NativeZlib | undefined => globalThis.process?.getBuiltinModule?.("node:zlib");

/** Unpacks a zlib stream for as long as `onPiece` returns true. The caller judges whether it was long enough. */
export async function inflatePieces(
  parts: readonly Uint8Array[],
  onPiece: (piece: Uint8Array) => boolean,
): Promise<void> {
  const zlib = nativeZlib();
  if (!zlib) return (await import("../../../binary/zlib.ts")).inflatePieces(parts, onPiece);
  const whole = inflateSmall(zlib, parts);
  if (whole) {
    onPiece(whole);
    return;
  }
  const stream = zlib.createInflate({ chunkSize: PIECE_SIZE, finishFlush: zlib.constants.Z_SYNC_FLUSH });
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

/** A stream takes longer to start than a small picture to unpack. It is left all that is large or damaged. */
function inflateSmall(zlib: NativeZlib, parts: readonly Uint8Array[]): Uint8Array | undefined {
  if (parts.reduce((size, part) => size + part.length, 0) > SMALL) return undefined;
  try {
    return zlib.inflateSync(concatBytes(parts), { chunkSize: PIECE_SIZE, maxOutputLength: SMALL });
  } catch {
    return undefined;
  }
}
