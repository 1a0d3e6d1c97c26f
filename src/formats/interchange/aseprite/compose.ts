import type { Task } from "../../../core/task.ts";
import { indexedPicture, type Picture, rgbaPicture } from "../../../picture/picture.ts";
import { toRgba } from "../../../picture/pixels.ts";
import { forEachRow } from "../regions.ts";
import { checkedIndexed } from "../samples.ts";
import { rowBlender, times } from "./blend.ts";
import type { Cel, Colors, Layer, Sprite, SpriteFrame } from "./sprite.ts";

/** One thing to draw: a layer's cel, or a group that is put together first. */
type Step = { layer: Layer; cel: Cel; steps?: undefined } | { layer: Layer; cel?: undefined; steps: Step[] };

/** Draws some layers of a frame, keeping indices unless the layers mix colours. */
export function composeFrame(sprite: Sprite, frame: SpriteFrame, layers: readonly Layer[], task: Task): Picture {
  const steps = stepsFor(sprite, frame, layers);
  const translucent = frame.colors.alpha.some((alpha, i) => alpha < 255 && i !== sprite.transparentIndex);
  const mixes = steps.some(({ layer, cel }) => layer.blendMode !== 0 || layer.opacity < 255 || cel?.opacity !== 255);
  if (sprite.pixelBytes === 1 && !mixes && !(translucent && steps.length > 1))
    return drawIndices(sprite, frame, steps, task);
  return rgbaPicture(sprite.width, sprite.height, drawColors(sprite, frame, steps));
}

function stepsFor(sprite: Sprite, frame: SpriteFrame, layers: readonly Layer[]): Step[] {
  const gather = (layer: Layer): Step[] => {
    const cel = frame.cels.get(layer.number);
    if (!layer.children) return cel ? [{ layer, cel }] : [];
    const plain =
      layer.blendMode === 0 && layer.opacity === 255 && layer.children.every(({ blendMode }) => blendMode === 0);
    if (!sprite.blendsGroups || plain) return layer.children.flatMap(gather);
    const steps = stepsFor(sprite, frame, layer.children);
    return steps.length > 0 ? [{ layer, steps }] : [];
  };
  const lift = ({ cel }: Step): number => cel?.zIndex ?? 0;
  return layers
    .flatMap(gather)
    .sort((a, b) => a.layer.number + lift(a) - b.layer.number - lift(b) || lift(a) - lift(b));
}

function drawIndices(sprite: Sprite, { colors }: SpriteFrame, steps: readonly Step[], task: Task): Picture {
  const { width, height, transparentIndex } = sprite;
  const indices = new Uint8Array(width * height).fill(transparentIndex);
  for (const { layer, cel } of steps) {
    if (!cel) continue;
    const { pixels, ...size } = cel.image();
    forEachRow(sprite, { ...cel, ...size }, (to, from, length) => {
      for (let x = 0; x < length; x++) {
        if (layer.background || pixels[from + x] !== transparentIndex) indices[to + x] = pixels[from + x];
      }
    });
  }
  const picture = checkedIndexed(sprite, indices, colors.palette, task);
  const backed = steps.some(({ layer }) => layer.background);
  const paletteAlpha = opacityOf(sprite, colors, backed).slice(0, picture.palette.length);
  return paletteAlpha.some((alpha) => alpha < 255) ? { ...picture, paletteAlpha } : picture;
}

function opacityOf({ transparentIndex }: Sprite, { alpha }: Colors, onBackground: boolean): Uint8Array {
  const opacity = new Uint8Array(256).fill(255);
  opacity.set(alpha);
  if (!onBackground) opacity[transparentIndex] = 0;
  return opacity;
}

function drawColors(sprite: Sprite, frame: SpriteFrame, steps: readonly Step[]): Uint8Array {
  const canvas = new Uint8Array(sprite.width * sprite.height * 4);
  for (const { layer, cel, steps: inner } of steps) {
    const blend = rowBlender(layer.blendMode, times(layer.opacity, cel?.opacity ?? 255));
    if (!cel) {
      blend(canvas, drawColors(sprite, frame, inner));
      continue;
    }
    const { pixels, ...size } = cel.image();
    const expand = expander(sprite, frame.colors, layer);
    forEachRow(sprite, { ...cel, ...size }, (to, from, length) => {
      blend(
        canvas.subarray(to * 4),
        expand(pixels.subarray(from * sprite.pixelBytes, (from + length) * sprite.pixelBytes)),
      );
    });
  }
  return canvas;
}

/** Gives the function that turns a layer's stored pixels into RGBA. */
function expander(sprite: Sprite, colors: Colors, { background }: Layer): (stored: Uint8Array) => Uint8Array {
  if (sprite.pixelBytes === 4) return (stored) => stored;
  if (sprite.pixelBytes === 2) {
    return (stored) => new Uint8Array(stored.length * 2).map((_, at) => stored[(at >> 2) * 2 + Number(at % 4 === 3)]);
  }
  const paletteAlpha = opacityOf(sprite, colors, background);
  return (stored) => toRgba({ ...indexedPicture(stored.length, 1, stored, colors.palette), paletteAlpha }).rgba;
}
