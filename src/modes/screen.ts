import type { DeviceId } from "../../devices/machine.ts";
import type { Picture } from "../picture/picture.ts";
import type { AmigaScreen } from "./amiga/screen.ts";
import type { C64Screen } from "./c64/screen.ts";
import type { CybikoScreen } from "./cybiko/screen.ts";

/** What one display mode needs in memory and registers. Plain data: only a device turns it into pixels. */
export type Screen = CybikoScreen | C64Screen | AmigaScreen;

export type ModeId = Screen["mode"];

/** The screen type that has one of the given modes. */
export type ScreenOf<Id extends ModeId, Each = Screen> = Each extends { mode: infer Modes }
  ? [Modes & Id] extends [never]
    ? never
    : Each
  : never;

export function isScreen(content: Picture | Screen): content is Screen {
  return "mode" in content;
}

export function deviceOf(mode: ModeId): DeviceId {
  return mode.split("-")[0] as DeviceId;
}
