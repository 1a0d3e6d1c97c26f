import { packedRowBytes, packPixels } from "../../../binary/packed-pixels.ts";
import { startDeflate } from "../../../binary/zlib.ts";
import { rowFilter } from "./filters.ts";
import { bitsPerPixel, type Header, type Pass } from "./header.ts";
import type { PngOptions } from "./options.ts";

export interface PixelStream {
  /** Gives the function that takes each row of a pass, as one number a sample. */
  startPass(pass: Pass): (samples: Uint8Array | Uint16Array) => void;
  end(): void;
}

/** Packs, filters and compresses rows as they come, handing over the bodies of IDAT chunks. */
export function startPixelStream(header: Header, options: PngOptions, onBody: (body: Uint8Array) => void): PixelStream {
  const { depth } = header;
  const bits = bitsPerPixel(header);
  const filter = options.filter !== "auto" ? options.filter : header.palette || depth < 8 ? "none" : "adaptive";
  // Deflate adds little to any data, so a larger piece could never fill.
  const ample = 2 * (packedRowBytes(header.width, bits) + 8) * header.height + 1024;
  const deflater = startDeflate(onBody, options, Math.min(options.idatSize, ample));
  return {
    startPass({ width }) {
      const filterRow = rowFilter(filter, packedRowBytes(width, bits), Math.ceil(bits / 8));
      return (samples) => deflater.write(filterRow(packRow(samples, depth)));
    },
    end: deflater.end,
  };
}

function packRow(samples: Uint8Array | Uint16Array, depth: number): Uint8Array {
  if (depth < 16) {
    const bytes = samples instanceof Uint8Array ? samples : Uint8Array.from(samples);
    return depth === 8 ? bytes : packPixels(bytes, bytes.length, 1, depth);
  }
  const row = new Uint8Array(samples.length * 2);
  for (let i = 0; i < samples.length; i++) {
    row[i * 2] = samples[i] >> 8;
    row[i * 2 + 1] = samples[i];
  }
  return row;
}
