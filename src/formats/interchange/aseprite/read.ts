import type { ByteReader } from "../../../binary/reader.ts";
import { usage } from "../../../core/errors.ts";
import { checkLimit, checkSize, type Limits } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import { type Picture, placementOf } from "../../../picture/picture.ts";
import type { Document } from "../../document.ts";
import { readSprite } from "./chunks.ts";
import { composeFrame } from "./compose.ts";
import type { Cel, Layer, Sprite, Tag } from "./sprite.ts";

interface Choices {
  layer?: string;
  hiddenLayers: boolean;
  tag?: string;
}

export function readAseprite(file: ByteReader, choices: Choices, task: Task): Document<Picture> {
  const sprite = readSprite(file, task);
  const shown = (layers: readonly Layer[]): Layer[] =>
    layers.filter(({ visible, reference }) => (visible || choices.hiddenLayers) && !reference).map(withShownChildren);
  const withShownChildren = (layer: Layer): Layer => ({ ...layer, children: layer.children && shown(layer.children) });
  const layers =
    choices.layer === undefined
      ? shown(sprite.topLevel)
      : [withShownChildren(named(sprite.layers, choices.layer, "layer"))];

  const tag = choices.tag === undefined ? undefined : named(sprite.tags, choices.tag, "tag");
  const order = tag ? playingOrder(tag) : [...sprite.frames.keys()];
  checkWork(sprite, order, task.limits);
  const frames = order.map((number, done) => {
    task.progress("decode", done / order.length);
    const frame = sprite.frames[number];
    const content = { ...composeFrame(sprite, frame, layers, task), ...placementOf(sprite) };
    return order.length > 1 ? { content, duration: frame.duration } : { content };
  });
  const tags = tag ? [] : sprite.tags.map(({ name, from, to }) => ({ name, from, to }));
  // Aseprite counts each way of a ping-pong as a play.
  const plays = tag && Math.ceil(tag.repeats / (tag.direction.endsWith("pong") ? 2 : 1));
  return {
    frames,
    ...(tags.length > 0 && { tags }),
    ...(plays ? { plays } : {}),
    details: { depth: sprite.pixelBytes * 8, layers: sprite.layers.map(({ name }) => name).join(", ") },
  };
}

/** A linked cel is unpacked once, but drawn in every frame that has it. */
function checkWork(sprite: Sprite, order: readonly number[], limits: Limits): void {
  const drawn = order.flatMap((number) => [...sprite.frames[number].cels.values()]);
  const stored = new Map(drawn.map((cel) => [cel.image, cel]));
  const areaOf = (cels: readonly Cel[]): number => cels.reduce((total, { area }) => total + area, 0);
  checkSize(limits, sprite.width, sprite.height, order.length, 4);
  checkLimit(limits, "maxBytes", Math.max(areaOf(drawn), areaOf([...stored.values()]) * sprite.pixelBytes));
}

function named<Item extends { name: string }>(items: readonly Item[], name: string, kind: string): Item {
  const item = items.find((candidate) => candidate.name === name);
  if (item) return item;
  const names = items.map((other) => `"${other.name}"`).join(", ");
  throw usage(`there is no ${kind} "${name}"`, { remedy: `the file has ${names || "none"}` });
}

function playingOrder({ from, to, direction }: Tag): number[] {
  const forward = Array.from({ length: to - from + 1 }, (_, i) => from + i);
  const out = direction.startsWith("reverse") ? forward.toReversed() : forward;
  return direction.endsWith("pong") ? [...out, ...out.slice(1, -1).reverse()] : out;
}
