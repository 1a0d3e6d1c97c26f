// A saved state: "RETROSHOT STATE\x1a", u16le version, u32le header length, a JSON header, then each array of the
// header's tree in order, little-endian and packed with PackBits, then a u32le CRC-32 of all that.
import type { State, StateArray, StateValue } from "../../devices/state.ts";
import { crc32 } from "../binary/crc32.ts";
import { packBits, unpackBits } from "../binary/packbits.ts";
import { ByteReader } from "../binary/reader.ts";
import { ByteWriter } from "../binary/writer.ts";
import { badInput, unsupported } from "../core/errors.ts";
import { checkLimit, type Limits } from "../core/limits.ts";
import { encodeText } from "../core/text.ts";

const MAGIC = "RETROSHOT STATE\x1a";
const VERSION = 1;
const CHECKSUM_SIZE = 4;
const ARRAYS = { u8: Uint8Array, u16: Uint16Array, i16: Int16Array, u32: Uint32Array, i32: Int32Array };
type ArrayType = keyof typeof ARRAYS;

export function encodeState(state: State): Uint8Array {
  const arrays = new ByteWriter();
  const header = encodeText(
    JSON.stringify(state, (_name, value: StateValue) => {
      if (typeof value === "number" && !Number.isFinite(value)) return ["number", String(value)];
      if (!ArrayBuffer.isView(value)) return value;
      packBits(arrays, new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
      return [Object.entries(ARRAYS).find(([, kind]) => value instanceof kind)?.[0] ?? "u8", value.length];
    }),
  );
  const body = new ByteWriter()
    .latin1(MAGIC)
    .u16le(VERSION)
    .u32le(header.length)
    .bytes(header)
    .bytes(arrays.finish())
    .finish();
  return new ByteWriter().bytes(body).u32le(crc32(body)).finish();
}

export function decodeState(bytes: Uint8Array, limits: Limits): State {
  const file = new ByteReader(bytes).expect(MAGIC, "a state saved by retroshot");
  const version = file.u16le();
  if (version > VERSION) throw unsupported(`this state has version ${version}`, { remedy: "upgrade retroshot" });
  const damaged = (): Error => badInput("the saved state is cut off or damaged");
  // A chip given a value that it never makes, such as a beam past the end of its line, can run for ever.
  const end = bytes.length - CHECKSUM_SIZE;
  if (new ByteReader(bytes).seek(end).u32le() !== crc32(bytes.subarray(0, end))) throw damaged();

  const readArray = ([type, length]: unknown[]): StateArray | number => {
    if (type === "number") return Number(length);
    if (!Object.hasOwn(ARRAYS, String(type)) || typeof length !== "number" || !Number.isInteger(length) || length < 0)
      throw damaged();
    const kind = ARRAYS[type as ArrayType];
    checkLimit(limits, "maxBytes", length * kind.BYTES_PER_ELEMENT);
    return new kind(unpackBits(file, length * kind.BYTES_PER_ELEMENT).buffer as ArrayBuffer);
  };
  const readTree = (tree: unknown, depth: number): State => {
    if (typeof tree !== "object" || tree === null) throw damaged();
    checkLimit(limits, "maxNesting", depth);
    const readValue = (value: unknown): StateValue => {
      if (Array.isArray(value)) return readArray(value);
      return typeof value === "object" ? readTree(value, depth + 1) : (value as StateValue);
    };
    return Object.fromEntries(Object.entries(tree).map(([name, value]) => [name, readValue(value)]));
  };

  const header = new TextDecoder().decode(file.window(file.u32le()));
  try {
    return readTree(JSON.parse(header), 0);
  } catch (error) {
    throw error instanceof SyntaxError ? damaged() : error;
  }
}
