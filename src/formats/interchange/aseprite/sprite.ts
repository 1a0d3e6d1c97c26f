import type { Placement, Point, Size } from "../../../picture/picture.ts";
import type { FrameTag } from "../../document.ts";

/** Stored pixels: an index, a grey and its alpha, or RGBA, as the sprite's depth says. */
export interface Image extends Size {
  pixels: Uint8Array;
}

export interface Layer {
  name: string;
  visible: boolean;
  /** Has no transparent index. */
  background: boolean;
  /** Traced from, and never exported. */
  reference: boolean;
  blendMode: number;
  opacity: number;
  /** The layer's place in the file, by which cels name it. */
  number: number;
  /** A group's layers, bottom first. */
  children?: Layer[];
  tileset?: number;
}

export interface Cel extends Point {
  opacity: number;
  /** Moves the cel up or down among the layers, in this frame only. */
  zIndex: number;
  /** How many pixels its image has. */
  area: number;
  /** Unpacks on first use. */
  image(): Image;
}

export interface Colors {
  palette: Uint32Array;
  alpha: Uint8Array;
}

export interface SpriteFrame {
  duration: number;
  /** By layer number. */
  cels: Map<number, Cel>;
  colors: Colors;
}

export const DIRECTIONS = ["forward", "reverse", "ping-pong", "reverse ping-pong"] as const;

export interface Tag extends FrameTag {
  direction: (typeof DIRECTIONS)[number];
  /** 0 for ever. */
  repeats: number;
}

export interface Sprite extends Size, Placement {
  pixelBytes: number;
  transparentIndex: number;
  /** Groups have an opacity and a blend mode of their own. */
  blendsGroups: boolean;
  /** All of them, by number. */
  layers: Layer[];
  topLevel: Layer[];
  frames: SpriteFrame[];
  tags: Tag[];
}
