import type { Violation } from "../../modes/mode.ts";
import type { Palette, Picture, Size } from "../../picture/picture.ts";

export interface ViewFrame {
  picture: Picture;
  /** Milliseconds, if the frames are an animation. */
  duration?: number;
  /** Where the source breaks the mode, in this picture's pixels. */
  violations?: Violation[];
}

/** What a pane shows. All frames have one size. */
export interface View extends Size {
  frames: ViewFrame[];
  /** A pixel's width over its height on the device's own display. */
  aspect: number;
  /** The unit in which the mode limits colours. */
  cell?: Size;
  palette?: Palette;
  /** A palette or a sound drawn as a picture, which has no pixels to speak of. */
  diagram?: boolean;
}
