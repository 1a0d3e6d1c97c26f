import { packBits, unpackBits } from "../../../binary/packbits.ts";
import { chunkyToPlanar, deinterleave, interleave, planarToChunky, planeRowBytes } from "../../../binary/planar.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import type { ByteWriter } from "../../../binary/writer.ts";
import { unsupported } from "../../../core/errors.ts";
import { chunk, type IffChunk, type IffGroup, requireChunk } from "../iff.ts";
import { planeSize, resizeRows } from "../screens.ts";
import { type BitmapHeader, Compression, Masking } from "./header.ts";
import { unpackVdat } from "./vdat.ts";

/** Interleaved planes, a byte a pixel, or whole planes. They differ in nothing but the body. */
export type BitmapType = "ILBM" | "PBM " | "ACBM";

const storedPlanes = ({ depth, masking }: BitmapHeader): number => depth + Number(masking === Masking.plane);
const chunkyRowBytes = (width: number): number => width + (width & 1);

/** Whole planes, lowest first, then the mask plane if there is one. */
export function readBody(form: IffGroup, header: BitmapHeader): Uint8Array {
  const { width, height, compression } = header;
  const depth = storedPlanes(header);
  if (form.type === "ACBM") return requireChunk(form, "ABIT").bytes(planeSize(header) * depth);
  const body = requireChunk(form, "BODY");
  if (form.type === "PBM ") {
    const rowBytes = chunkyRowBytes(width);
    const rows = readRows(body, rowBytes * height, compression);
    return chunkyToPlanar(resizeRows(rows, rowBytes, width), width, height, depth);
  }
  if (compression === Compression.vdat) return unpackVdat(body, header, depth);
  return deinterleave(readRows(body, planeSize(header) * depth, compression), planeRowBytes(width), height, depth);
}

/** As one stream, since some painters let runs cross the ends of rows. */
function readRows(body: ByteReader, size: number, compression: number): Uint8Array {
  if (compression === Compression.none) return body.window(size);
  if (compression === Compression.byteRun1) return unpackBits(body, size);
  throw unsupported(`compression ${compression} is unknown`, { remedy: "save the picture with ByteRun1 or unpacked" });
}

export function bodyChunk(type: BitmapType, header: BitmapHeader, planes: Uint8Array): IffChunk {
  if (type === "ACBM") return { id: "ABIT", data: planes };
  const { width, height, compression } = header;
  const depth = storedPlanes(header);
  const rowBytes = type === "PBM " ? chunkyRowBytes(width) : planeRowBytes(width);
  const rows =
    type === "PBM "
      ? resizeRows(planarToChunky(planes, width, height, depth), width, rowBytes)
      : interleave(planes, rowBytes, height, depth);
  // A pad that repeats the last pixel shares its run, so readers that stop at the width do not lose their place.
  if (type === "PBM " && rowBytes > width)
    for (let at = width; at < rows.length; at += rowBytes) rows[at] = rows[at - 1];
  return chunk("BODY", (out) => (compression === Compression.none ? out.bytes(rows) : packRows(out, rows, rowBytes)));
}

function packRows(out: ByteWriter, rows: Uint8Array, rowBytes: number): void {
  for (let at = 0; at < rows.length; at += rowBytes) packBits(out, rows.subarray(at, at + rowBytes));
}
