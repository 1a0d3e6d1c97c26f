import type { ByteWriter } from "../../../binary/writer.ts";
import { TYPE } from "./directory.ts";

/** A rational is two values, numerator first. */
export type Field = [tag: number, type: (typeof TYPE)[keyof typeof TYPE], values: readonly number[]];

const VALUE_SIZES = { [TYPE.text]: 1, [TYPE.short]: 2, [TYPE.long]: 4, [TYPE.rational]: 4 };

/** Writes the file's header, and returns a function that appends a directory and links it into the chain. */
export function startDirectories(out: ByteWriter, littleEndian: boolean): (fields: readonly Field[]) => void {
  const put = (size: number, ...values: number[]): void => {
    for (const value of values) {
      for (let byte = 0; byte < size; byte++) out.u8(value >>> (8 * (littleEndian ? byte : size - 1 - byte)));
    }
  };
  out.latin1(littleEndian ? "II*\0" : "MM\0*");
  let link = out.length;
  out.fill(4);
  const evenOffset = (): number => out.fill(out.length & 1).length;

  return (fields) => {
    const entries = fields
      .toSorted(([a], [b]) => a - b)
      .map(([tag, type, values]) => {
        const size = VALUE_SIZES[type];
        const offset = size * values.length > 4 ? evenOffset() : undefined;
        if (offset) for (const value of values) put(size, value);
        return { tag, type, values, size, offset };
      });
    const start = evenOffset();
    out.patch(link, () => put(4, start));
    put(2, entries.length);
    for (const { tag, type, values, size, offset } of entries) {
      put(2, tag, type);
      put(4, type === TYPE.rational ? values.length / 2 : values.length);
      if (offset) put(4, offset);
      else put(size, ...values, ...new Uint8Array(4 / size - values.length));
    }
    link = out.length;
    out.fill(4);
  };
}
