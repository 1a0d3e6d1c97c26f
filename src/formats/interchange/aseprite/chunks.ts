import type { ByteReader } from "../../../binary/reader.ts";
import { badInput } from "../../../core/errors.ts";
import { checkLimit, checkSize } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import { rgb } from "../../../picture/color.ts";
import { aspectFromDensity } from "../resolution.ts";
import { oneLine } from "../text-lines.ts";
import { CelReader } from "./cels.ts";
import { type Colors, DIRECTIONS, type Layer, type Sprite, type SpriteFrame, type Tag } from "./sprite.ts";

const HEADER_SIZE = 128;
const HEADER_FLAG = { layerOpacity: 1, blendsGroups: 2 };
const LAYER_FLAG = { visible: 1, background: 8, reference: 64 };
const LAYER_TYPE = { group: 1, tilemap: 2 };
const CHUNK = {
  oldPalette: 0x0004,
  sixBitPalette: 0x0011,
  layer: 0x2004,
  cel: 0x2005,
  tags: 0x2018,
  palette: 0x2019,
  tileset: 0x2023,
};

export function readSprite(file: ByteReader, task: Task): Sprite {
  file.skip(4).expect([0xe0, 0xa5], "an Aseprite file");
  const [frameCount, width, height, depth] = [file.u16le(), file.u16le(), file.u16le(), file.u16le()];
  const [flags, usualDuration, transparentIndex] = [file.u32le(), file.u16le(), file.skip(8).u8()];
  const [colorCount, pixelWidth, pixelHeight] = [file.skip(3).u16le() || 256, file.u8(), file.u8()];
  if (![8, 16, 32].includes(depth)) throw badInput(`a sprite cannot have ${depth} bits a pixel`);
  if (frameCount === 0) throw badInput("the sprite has no frames");
  checkSize(task.limits, width, height, frameCount, 4);
  file.skip(HEADER_SIZE - file.position);

  const sprite: Sprite = {
    width,
    height,
    ...aspectFromDensity(pixelHeight, pixelWidth),
    pixelBytes: depth / 8,
    transparentIndex,
    blendsGroups: Boolean(flags & HEADER_FLAG.blendsGroups),
    layers: [],
    topLevel: [],
    frames: [],
    tags: [],
  };
  const cels = new CelReader(sprite, task);
  /** The lists that a layer joins, by its level. */
  const openGroups = [sprite.topLevel];
  let colors = resized({ palette: new Uint32Array(0), alpha: new Uint8Array(0) }, colorCount);
  let hasNewPalette = false;

  while (sprite.frames.length < frameCount) {
    const data = file.chunk(file.u32le() - 4).expect([0xfa, 0xf1], "an Aseprite frame");
    const [shortCount, duration, longCount] = [data.u16le(), data.u16le(), data.skip(2).u32le()];
    const frameCels: SpriteFrame["cels"] = new Map();
    for (let left = longCount || shortCount; left > 0; left--) {
      const body = data.chunk(data.u32le() - 4);
      const type = body.u16le();
      if (type === CHUNK.layer) {
        sprite.layers.push(readLayer(body, sprite.layers.length, flags, openGroups, task));
      } else if (type === CHUNK.cel) {
        const layer = body.u16le();
        if (layer >= sprite.layers.length) throw body.error(`a cel is on layer ${layer}, which does not exist`);
        frameCels.set(layer, cels.readCel(body, layer));
      } else if (type === CHUNK.tileset) {
        cels.readTileset(body);
      } else if (type === CHUNK.tags) {
        sprite.tags = readTags(body, frameCount, task);
      } else if (type === CHUNK.palette) {
        colors = readPalette(body, colors);
        hasNewPalette = true;
      } else if ((type === CHUNK.oldPalette || type === CHUNK.sixBitPalette) && !hasNewPalette) {
        colors = readOldPalette(body, colors, type === CHUNK.sixBitPalette ? 63 : 255);
      }
    }
    sprite.frames.push({ duration: duration || usualDuration, cels: frameCels, colors });
  }
  return sprite;
}

const readText = (body: ByteReader): string => oneLine(new TextDecoder().decode(body.window(body.u16le())));

function readLayer(body: ByteReader, number: number, headerFlags: number, openGroups: Layer[][], task: Task): Layer {
  const [flags, type, level] = [body.u16le(), body.u16le(), body.u16le()];
  const [blendMode, opacity, name] = [body.skip(4).u16le(), body.u8(), readText(body.skip(3))];
  const background = Boolean(flags & LAYER_FLAG.background);
  const layer: Layer = {
    name,
    number,
    visible: Boolean(flags & LAYER_FLAG.visible),
    background,
    reference: Boolean(flags & LAYER_FLAG.reference),
    blendMode: background ? 0 : blendMode,
    opacity: headerFlags & HEADER_FLAG.layerOpacity && !background ? opacity : 255,
    children: type === LAYER_TYPE.group ? [] : undefined,
    tileset: type === LAYER_TYPE.tilemap ? body.u32le() : undefined,
  };
  if (level >= openGroups.length) throw body.error(`the layer "${name}" is in a group that does not exist`);
  checkLimit(task.limits, "maxNesting", level);
  openGroups[level].push(layer);
  openGroups.length = level + 1;
  if (layer.children) openGroups.push(layer.children);
  return layer;
}

function readTags(body: ByteReader, frameCount: number, task: Task): Tag[] {
  const tags: Tag[] = [];
  const length = body.u16le();
  body.skip(8);
  for (let i = 0; i < length; i++) {
    const [from, to, direction, repeats] = [body.u16le(), body.u16le(), body.u8(), body.u16le()];
    const name = readText(body.skip(10));
    if (from > to || from >= frameCount) task.warn(`the tag "${name}" lies outside the frames and is ignored`);
    else
      tags.push({
        name,
        from,
        to: Math.min(to, frameCount - 1),
        direction: DIRECTIONS[direction] ?? "forward",
        repeats,
      });
  }
  return tags;
}

/** A copy with room for `size` entries, or as many as an index can name. */
function resized({ palette, alpha }: Colors, size: number): Colors {
  const length = Math.min(256, size);
  return {
    palette: Uint32Array.from({ length }, (_, i) => palette[i] ?? 0),
    alpha: Uint8Array.from({ length }, (_, i) => alpha[i] ?? 255),
  };
}

function readPalette(body: ByteReader, before: Colors): Colors {
  const colors = resized(before, body.u32le() || before.palette.length);
  const [first, last] = [body.u32le(), body.u32le()];
  body.skip(8);
  for (let i = first; i <= Math.min(last, colors.palette.length - 1); i++) {
    const named = body.u16le() & 1;
    colors.palette[i] = rgb(body.u8(), body.u8(), body.u8());
    colors.alpha[i] = body.u8();
    if (named) readText(body);
  }
  return colors;
}

function readOldPalette(body: ByteReader, before: Colors, highest: number): Colors {
  const colors = resized(before, 256);
  const level = (): number => Math.round(((body.u8() & highest) * 255) / highest);
  let index = 0;
  for (let packets = body.u16le(); packets > 0; packets--) {
    index += body.u8();
    for (let left = body.u8() || 256; left > 0; left--) colors.palette[index++] = rgb(level(), level(), level());
  }
  return resized(colors, Math.max(index, before.palette.length));
}
