import { planeRowBytes } from "../../../binary/planar.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import type { Size } from "../../../picture/picture.ts";

/** Deluxe Paint ST's packing: a VDAT chunk a plane, of runs of words that go down each column in turn. */
export function unpackVdat(body: ByteReader, { width, height }: Size, depth: number): Uint8Array {
  const rowBytes = planeRowBytes(width);
  const planeSize = rowBytes * height;
  const planes = new Uint8Array(planeSize * depth);
  for (let plane = 0; plane < depth; plane++) {
    const words = body.expect("VDAT", "a VDAT chunk").chunk(body.u32be());
    const commands = words.chunk(words.u16be() - 2);
    for (let done = 0; done < planeSize / 2; ) {
      const command = commands.i8();
      const isLiteral = command <= 0;
      const length = command === 0 || command === 1 ? words.u16be() : Math.abs(command);
      const repeated = isLiteral ? 0 : words.u16be();
      for (const end = Math.min(done + length, planeSize / 2); done < end; done++) {
        const word = isLiteral ? words.u16be() : repeated;
        const at = plane * planeSize + (done % height) * rowBytes + Math.floor(done / height) * 2;
        planes[at] = word >> 8;
        planes[at + 1] = word;
      }
    }
  }
  return planes;
}
