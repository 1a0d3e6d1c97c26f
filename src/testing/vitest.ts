// Importing this adds the matchers to vitest's `expect`.
import { expect } from "vitest";
import type { ModeId } from "../modes/screen.ts";
import type { CompareOptions } from "./compare-screens.ts";
import {
  type FitOptions,
  type RoundTripOptions,
  type Through,
  toFitMode,
  toMatchScreen,
  toRoundTrip,
} from "./matchers.ts";

export { launch } from "../node/launch-file.ts";

declare module "vitest" {
  interface Matchers<T> {
    /**
     * Compares a screen with a PNG in `__screens__`, or at a path that starts with `./` or `../`. Like any snapshot, it
     * is written if it is missing (but not in CI), and replaced by `--update`.
     */
    toMatchScreen(name: string | URL, options?: CompareOptions): Promise<void>;
    /** A picture, a file's bytes or the file at a path fits a mode without loss. */
    toFitMode(mode: ModeId, options?: FitOptions): Promise<void>;
    /** A screen, a picture, a document or a file shows the same once it is encoded and decoded. */
    toRoundTrip(through: Through, options?: RoundTripOptions): Promise<void>;
    /** A file does, in its own format. */
    toRoundTrip(options?: RoundTripOptions): Promise<void>;
  }
}

expect.extend({ toMatchScreen, toFitMode, toRoundTrip });
