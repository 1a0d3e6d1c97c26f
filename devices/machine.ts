import type { State } from "./state.ts";

export type DeviceId = "cybiko" | "c64" | "amiga";

interface FrameShape {
  width: number;
  height: number;
  /** A pixel's true width over its height on the machine's own display. */
  pixelAspect: number;
}

/** What a display chip put out. It is a copy: running on does not change it. */
export type Framebuffer =
  | (FrameShape & {
      kind: "indexed";
      /** The device's own colour numbers. */
      indices: Uint8Array;
      /** Their default look, as 0xRRGGBB. */
      colors: Uint32Array;
    })
  | (FrameShape & { kind: "rgb" /** 0xRRGGBB a pixel. */; colors: Uint32Array });

/** Reasons to stop inside a frame. They are checked between instructions. */
export interface Breakpoints {
  /** Stop before the instruction at one of these addresses. Running again executes it. */
  addresses?: readonly number[];
  /** Stop as soon as one of these bytes, as `peek` sees it, has its value. */
  bytes?: readonly { address: number; value: number }[];
}

export type Stop =
  | { reason: "frame" }
  | { reason: "address" | "byte"; address: number }
  /** The program ended itself with a status: on the C64, by writing it to $D7FF. */
  | { reason: "exit"; status: number }
  /** The program cannot go on: a jammed processor, or a call into firmware that is not there. */
  | { reason: "fault"; problem: string; remedy?: string };

/** A whole computer. The same calls in the same order always give the same pixels. */
export interface Machine {
  readonly device: DeviceId;
  readonly model: string;
  /** Frames a second. */
  readonly frameRate: number;
  /** Frames finished since power-on. */
  readonly frame: number;
  /** Address of the next instruction. */
  readonly programCounter: number;
  /** One more than the highest address. */
  readonly addressSpace: number;
  /** What the program has printed on its console or serial port. */
  readonly log: string;
  /** Lower-case names of keys and buttons. Every machine has `up`, `down`, `left`, `right`, `fire` and `space`. */
  readonly controls: readonly string[];
  /** Addresses by name, where the program's file carries them. */
  readonly symbols?: ReadonlyMap<string, number>;

  /** Runs to the end of the current frame, or to an earlier stop. */
  runFrame(breakpoints?: Breakpoints): Stop;
  /** The last finished frame: the display window, or with `border` all that a monitor shows. */
  framebuffer(border?: boolean): Framebuffer;
  /** Reads a byte as the processor would, without side effects. */
  peek(address: number): number;
  poke(address: number, value: number): void;
  /** Presses or releases one of `controls`. */
  setControl(control: string, pressed: boolean): void;
  /** The controls to hold together to type a character, or undefined if the keyboard lacks it. */
  controlsFor(character: string): readonly string[] | undefined;
  moveMouse?(across: number, down: number): void;
  /** Everything that changes as it runs, copied. */
  saveState(): State;
  /** Takes a state saved by the same model running the same program. Any other shape throws and changes nothing. */
  loadState(state: State): void;
}
