import type { Document } from "../../formats/document.ts";
import type { Format } from "../../formats/format.ts";
import type { Violation } from "../../modes/mode.ts";
import { type Size, sameSize } from "../../picture/picture.ts";
import { toIndexed } from "../../picture/pixels.ts";
import { chooseFrames, cutPictures, withinFrames } from "../../pipeline/arrange.ts";
import { contentsOf } from "../../pipeline/frames.ts";
import { planConversion } from "../../pipeline/plan.ts";
import { modeSettings, type Run } from "../../pipeline/quantize.ts";
import { shape } from "../../pipeline/shape.ts";

/**
 * Where each frame breaks the mode, once it is cropped and sized, so that the places are those of the result. A
 * photograph breaks it everywhere, and gets no marks.
 */
export function findViolations(source: Document, format: Format, result: Size, run: Run): Violation[][] {
  const chosen = chooseFrames(source, format, run);
  const { mode, writer, keepScreens, modeOptions } = planConversion(chosen, [format], run);
  if (!mode || keepScreens || chosen.frames.length === 0) return [];
  const options = { ...run.options, set: { ...modeOptions, ...run.options.set } };
  const settings = modeSettings(mode, { ...run, options });
  const pictures = contentsOf(cutPictures(withinFrames(chosen, writer.holds, run), run));
  return pictures.map((art) => {
    if (!toIndexed(art)) return [];
    const holds = format.modes ? writer.holds : {};
    const { picture, options: implied } = shape(art, mode, holds, options, settings, pictures.length === 1);
    if (!sameSize(picture, result) || !toIndexed(picture)) return [];
    const analysis = mode.analyze(picture, { ...settings, options: { ...implied, ...settings.options } });
    return "violations" in analysis ? analysis.violations : [];
  });
}
