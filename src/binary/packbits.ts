import type { ByteReader } from "./reader.ts";
import type { ByteWriter } from "./writer.ts";

const LONGEST = 128;
const NO_OPERATION = 128;
/** Two packed bytes give at most 128. */
const PACKBITS_BEST_RATIO = LONGEST / 2;

/** PackBits, which IFF calls ByteRun1. Call it once a row where runs must not cross rows. */
export function packBits(out: ByteWriter, data: Uint8Array): void {
  let literalStart = 0;
  const flushLiterals = (end: number): void => {
    for (; literalStart < end; literalStart += LONGEST) {
      const literals = data.subarray(literalStart, Math.min(end, literalStart + LONGEST));
      out.u8(literals.length - 1).bytes(literals);
    }
  };
  for (let at = 0, run = 1; at < data.length; at += run) {
    for (run = 1; run < LONGEST && data[at + run] === data[at]; ) run++;
    // A pair among literals is no shorter as a run, and would cost a second literal header.
    if (run < (at === literalStart ? 2 : 3)) continue;
    flushLiterals(at);
    out.u8(257 - run).u8(data[at]);
    literalStart = at + run;
  }
  flushLiterals(data.length);
}

/** Unpacks `size` bytes. A last run that goes beyond them is cut, as some painters wrote one. */
export function unpackBits(file: ByteReader, size: number): Uint8Array {
  if (size > file.remaining * PACKBITS_BEST_RATIO) {
    throw file.error(`${file.remaining} packed bytes cannot hold ${size}`, "the file is cut off or damaged");
  }
  const data = new Uint8Array(size);
  for (let at = 0; at < size; ) {
    const control = file.u8();
    if (control < NO_OPERATION) {
      data.set(file.window(control + 1).subarray(0, size - at), at);
      at += control + 1;
    } else if (control > NO_OPERATION) {
      data.fill(file.u8(), at, at + 257 - control);
      at += 257 - control;
    }
  }
  return data;
}
