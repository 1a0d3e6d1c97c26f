import { ByteReader } from "../../../binary/reader.ts";
import { inflateExactly } from "../../../binary/zlib.ts";
import { badInput, unsupported } from "../../../core/errors.ts";
import { checkLimit } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import type { Size } from "../../../picture/picture.ts";
import type { Cel, Image, Sprite } from "./sprite.ts";

const CEL_TYPE = { raw: 0, linked: 1, compressed: 2, tilemap: 3 };
const TILESET_FLAG = { external: 1, embedded: 2, zeroIsEmpty: 4 };

interface Tileset extends Size {
  tiles: number;
  emptyTile: number;
  /** The tiles one below another. */
  pixels(): Uint8Array;
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

/** Reads cels and the tilesets that they draw from, counting all that they unpack against one limit. */
export class CelReader {
  private readonly tilesets = new Map<number, Tileset>();
  private readonly sprite: Sprite;
  private readonly task: Task;
  private unpacked = 0;

  constructor(sprite: Sprite, task: Task) {
    this.sprite = sprite;
    this.task = task;
  }

  readTileset(body: ByteReader): void {
    const [id, flags, tiles, width, height] = [body.u32le(), body.u32le(), body.u32le(), body.u16le(), body.u16le()];
    body.skip(16).skip(body.u16le());
    if (flags & TILESET_FLAG.external) body.skip(8);
    const pixels = once(() => {
      if (!(flags & TILESET_FLAG.embedded))
        throw unsupported("a tileset is kept in another file", { remedy: "embed it" });
      return inflateExactly(body.window(body.u32le()), this.reserve(width * height * tiles, this.sprite.pixelBytes));
    });
    this.tilesets.set(id, { width, height, tiles, emptyTile: flags & TILESET_FLAG.zeroIsEmpty ? 0 : -1, pixels });
  }

  readCel(body: ByteReader, layer: number): Cel {
    const [x, y, opacity, type, zIndex] = [body.i16le(), body.i16le(), body.u8(), body.u16le(), body.i16le()];
    body.skip(5);
    if (type === CEL_TYPE.linked) {
      const original = this.sprite.frames[body.u16le()]?.cels.get(layer);
      if (!original) throw body.error("a cel is linked to one that does not exist");
      return { x, y, opacity, zIndex, area: original.area, image: original.image };
    }
    if (type > CEL_TYPE.tilemap) throw unsupported(`cels of type ${type} cannot be read`);
    const size = { width: body.u16le(), height: body.u16le() };
    const image = once((): Image => {
      if (type === CEL_TYPE.tilemap) return this.drawTilemap(body, size, layer);
      const bytes = this.reserve(size.width * size.height, this.sprite.pixelBytes);
      return { ...size, pixels: type === CEL_TYPE.raw ? body.window(bytes) : inflateExactly(body.rest(), bytes) };
    });
    const tile = type === CEL_TYPE.tilemap ? this.tilesetOf(layer) : undefined;
    const area = size.width * size.height * (tile ? tile.width * tile.height : 1);
    return { x, y, opacity, zIndex, area, image };
  }

  private tilesetOf(layer: number): Tileset | undefined {
    return this.tilesets.get(this.sprite.layers[layer].tileset ?? -1);
  }

  private drawTilemap(body: ByteReader, { width: columns, height: rows }: Size, layer: number): Image {
    const { layers, pixelBytes, transparentIndex } = this.sprite;
    const tileset = this.tilesetOf(layer);
    if (!tileset) throw badInput(`the layer "${layers[layer].name}" has no tileset`);
    const bits = body.u16le();
    if (bits !== 32) throw unsupported(`tilemaps of ${bits} bits a tile cannot be read`);
    const [idMask, flipX, flipY, transpose] = [body.u32le(), body.u32le(), body.u32le(), body.u32le()];
    const map = new ByteReader(inflateExactly(body.skip(10).rest(), this.reserve(columns * rows, 4)));
    const [width, height, source] = [columns * tileset.width, rows * tileset.height, tileset.pixels()];
    const pixels = new Uint8Array(this.reserve(width * height, pixelBytes)).fill(
      pixelBytes === 1 ? transparentIndex : 0,
    );
    for (let cell = 0; cell < columns * rows; cell++) {
      const entry = map.i32le();
      const tile = (entry & idMask) >>> 0;
      if (entry === tileset.emptyTile || tile >= tileset.tiles) continue;
      const corner = Math.floor(cell / columns) * tileset.height * width + (cell % columns) * tileset.width;
      for (let y = 0; y < tileset.height; y++) {
        for (let x = 0; x < tileset.width; x++) {
          const [across, down] = [
            entry & flipX ? tileset.width - 1 - x : x,
            entry & flipY ? tileset.height - 1 - y : y,
          ];
          const [column, row] = entry & transpose ? [down, across] : [across, down];
          if (column >= tileset.width || row >= tileset.height) continue;
          const from = ((tile * tileset.height + row) * tileset.width + column) * pixelBytes;
          const to = (corner + y * width + x) * pixelBytes;
          for (let byte = 0; byte < pixelBytes; byte++) pixels[to + byte] = source[from + byte];
        }
      }
    }
    return { width, height, pixels };
  }

  private reserve(pixels: number, pixelBytes: number): number {
    checkLimit(this.task.limits, "maxPixels", pixels);
    this.unpacked += pixels * pixelBytes;
    checkLimit(this.task.limits, "maxBytes", this.unpacked);
    return pixels * pixelBytes;
  }
}
