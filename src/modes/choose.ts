import { RetroshotError } from "../core/errors.ts";
import type { OptionValues } from "../core/options.ts";
import { startTask } from "../core/task.ts";
import { isRgb12 } from "../picture/color.ts";
import type { Picture } from "../picture/picture.ts";
import { halfBright } from "./amiga/exact/hardware-colors.ts";
import { listColors, opaqueColors } from "./exact/color-list.ts";
import type { FitSettings, Located, Mode } from "./mode.ts";
import type { ModeId, Screen } from "./screen.ts";

export interface Choice {
  mode: Mode;
  located: Located;
  screen: Screen;
}

/** The plainest first. Bitmaps take only a whole screen, so other sizes fall through to sprites and then characters. */
const NATURAL_ORDER: readonly ModeId[] = [
  "cybiko",
  "cybiko-mono",
  "cybiko-xpic",
  "c64-hires",
  "c64-multicolor",
  "c64-sprites",
  "c64-sprites-multicolor",
  "c64-chars",
  "c64-chars-multicolor",
  "c64-chars-ecm",
  "c64-afli",
  "c64-fli",
  "amiga-ocs",
  "amiga-ehb",
  "amiga-aga",
  "amiga-ham6",
  "amiga-ham8",
  "amiga-sham",
];

/** The most natural of the candidates that shows a picture without loss. Only its notices reach the task. */
export function chooseMode(picture: Picture, candidates: readonly Mode[], settings: FitSettings): Choice | undefined {
  const ordered = candidates.toSorted((first, second) => rank(first.id, picture) - rank(second.id, picture));
  const attempts: [Mode, OptionValues][] = [
    ...ordered.map((mode): [Mode, OptionValues] => [mode, {}]),
    ...ordered
      .filter((mode) => "overlays" in mode.options)
      .map((mode): [Mode, OptionValues] => [mode, { overlays: 1 }]),
  ];
  const refusals = new Map<Mode, RetroshotError>();
  for (const [mode, implied] of attempts) {
    try {
      const choice = attempt(mode, picture, settings, implied);
      if (choice) return choice;
    } catch (error) {
      // An option such as four bit pairs rules out some modes, and is wrong only if it rules out all.
      if (!(error instanceof RetroshotError && error.code === "usage")) throw error;
      refusals.set(mode, error);
    }
  }
  if (refusals.size && refusals.size === candidates.length) throw refusals.get(ordered[0]);
  return undefined;
}

function attempt(mode: Mode, picture: Picture, settings: FitSettings, implied: OptionValues): Choice | undefined {
  const task = startTask({ limits: settings.task.limits });
  const found = mode.locate?.(picture, { ...settings, task }) ?? { picture };
  const located = { ...found, options: { ...implied, ...found.options } };
  const own = Object.entries(settings.options).filter(([, value]) => value !== undefined);
  const analysis = mode.analyze(located.picture, {
    ...settings,
    task,
    options: { ...located.options, ...Object.fromEntries(own) },
  });
  if ("violations" in analysis) return undefined;
  for (const { kind, message } of task.notices) settings.task[kind === "note" ? "note" : "warn"](message);
  return { mode, located, screen: analysis.screen };
}

function rank(id: ModeId, picture: Picture): number {
  const place = NATURAL_ORDER.indexOf(id);
  return isSecondBest(id, picture) ? place + NATURAL_ORDER.length : place;
}

/** Whether a mode might take the picture, but would hide something about it that a later one keeps. */
function isSecondBest(id: ModeId, picture: Picture): boolean {
  if (id !== "amiga-ocs" && id !== "amiga-ehb") return false;
  return isRespelled(picture) || (paletteSize(picture) > 32 && !(id === "amiga-ehb" && hasTwins(picture)));
}

/** OCS takes $F0 for $FF, but AGA shows what the picture has. */
function isRespelled(picture: Picture): boolean {
  const list = listColors(picture);
  return list !== undefined && !opaqueColors(list).every(isRgb12);
}

/** An indexed picture's entries, without those that only pad the palette. */
function paletteSize(picture: Picture): number {
  if (picture.kind === "rgba") return 0;
  const { palette } = picture;
  return palette.findLastIndex((color) => color !== palette.at(-1)) + 1;
}

function hasTwins(picture: Picture): boolean {
  if (picture.kind === "rgba" || paletteSize(picture) > 64) return false;
  return picture.palette.subarray(32, 64).every((color, i) => color === halfBright(picture.palette[i], "ocs"));
}
