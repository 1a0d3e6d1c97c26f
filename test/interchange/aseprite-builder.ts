import { deflateSync } from "node:zlib";
import { ByteWriter } from "../../src/binary/writer.ts";

const chunk = (type, body) =>
  new ByteWriter()
    .u32le(body.length + 6)
    .u16le(type)
    .bytes(body.finish())
    .finish();
const named = (body, name) => body.u16le(name.length).latin1(name);
const packed = (bytes) => deflateSync(Uint8Array.from(bytes));

export function layer(name, { flags = 1, type = 0, level = 0, blend = 0, opacity = 255 } = {}) {
  const body = new ByteWriter().u16le(flags).u16le(type).u16le(level).fill(4).u16le(blend).u8(opacity).fill(3);
  return chunk(0x2004, named(body, name).fill(type === 2 ? 4 : 0));
}

const celStart = (number, type, { x = 0, y = 0, opacity = 255, z = 0 } = {}) =>
  new ByteWriter().u16le(number).u16le(x).u16le(y).u8(opacity).u16le(type).u16le(z).fill(5);

/** A cel of one row. */
export const cel = (number, width, bytes, place) =>
  chunk(0x2005, celStart(number, 2, place).u16le(width).u16le(1).bytes(packed(bytes)));

export const linkedCel = (number, frame) => chunk(0x2005, celStart(number, 1).u16le(frame));

export const [FLIP_X, FLIP_Y, TRANSPOSE] = [0x80000000, 0x40000000, 0x20000000];

export function tilemapCel(number, tiles) {
  const body = celStart(number, 3).u16le(tiles.length).u16le(1).u16le(32);
  body.u32le(0x1fffffff).u32le(FLIP_X).u32le(FLIP_Y).u32le(TRANSPOSE).fill(10);
  return chunk(0x2005, body.bytes(packed(new Uint8Array(Uint32Array.from(tiles).buffer))));
}

export function tileset(side, tiles) {
  const data = packed(tiles.flat());
  const body = new ByteWriter().u32le(0).u32le(6).u32le(tiles.length).u16le(side).u16le(side).fill(16);
  return chunk(0x2023, named(body, "tiles").u32le(data.length).bytes(data));
}

export function palette(colors) {
  const body = new ByteWriter()
    .u32le(colors.length)
    .u32le(0)
    .u32le(colors.length - 1)
    .fill(8);
  for (const color of colors) body.u16le(0).u32be(color * 256 + 255);
  return chunk(0x2019, body);
}

export const tag = (name, from, to, direction = 0) =>
  chunk(0x2018, named(new ByteWriter().u16le(1).fill(8).u16le(from).u16le(to).u8(direction).fill(12), name));

/** Each frame is a list of chunks, and lasts 10 ms longer than the one before. */
export function sprite({ width, height = 1, depth = 8, flags = 1 }, ...frames) {
  const out = new ByteWriter().u32le(0).u16le(0xa5e0).u16le(frames.length).u16le(width).u16le(height).u16le(depth);
  out.u32le(flags).fill(128 - out.length);
  for (const [i, chunks] of frames.entries()) {
    out
      .u32le(chunks.reduce((size, { length }) => size + length, 16))
      .u16le(0xf1fa)
      .u16le(chunks.length)
      .u16le(10 + i * 10)
      .fill(6);
    for (const bytes of chunks) out.bytes(bytes);
  }
  return out.finish();
}

/** Three indexed frames of 3x1, with a hidden group, a linked cel and a ping-pong tag. */
export const layeredSprite = () =>
  sprite(
    { width: 3 },
    [
      palette([0, 0xff0000, 0x00ff00, 0x0000ff]),
      layer("body"),
      layer("extras", { type: 1, flags: 0 }),
      layer("hat", { level: 1 }),
      layer("eyes"),
      tag("walk", 0, 2, 2),
      cel(0, 2, [1, 1]),
      cel(2, 1, [3], { x: 2 }),
      cel(3, 3, [2, 0, 2], { x: -1 }),
    ],
    [linkedCel(0, 0)],
    [cel(0, 1, [1], { z: 3 }), cel(3, 2, [2, 2])],
  );
