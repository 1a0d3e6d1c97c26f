import { sameData } from "../../../binary/bytes.ts";
import { defineFormat } from "../../format.ts";
import { isIffOf, writeIff } from "../iff.ts";
import { quietly, sourceFile } from "../iff-document.ts";
import { LARGEST_BITMAP } from "../ilbm/write.ts";
import { ALL_MODES } from "../screens.ts";
import { TALLEST_DELTA } from "./make-delta.ts";
import { ANIM_READ_OPTIONS, readAnim } from "./read.ts";
import { animForm } from "./write.ts";

export const anim = defineFormat({
  id: "anim",
  name: "IFF ANIM",
  family: "amiga",
  extensions: ["anim", "anm", "anim5", "anim7", "anim8", "animbrush"],
  mimeTypes: ["video/x-anim"],
  modes: ALL_MODES,
  holds: {
    frames: "animation",
    transparency: "binary",
    largest: { ...LARGEST_BITMAP, height: TALLEST_DELTA },
    cycles: true,
  },
  holdsWith: ({ sharedPalette }) => ({ sharedPalette }),
  options: {
    sharedPalette: { type: "boolean", default: true, description: "one palette for all frames, which packs better" },
    loopFrames: {
      type: "boolean",
      default: false,
      description: "end with copies of the first two frames, which Amiga players need in order to loop",
    },
  },
  readOptions: ANIM_READ_OPTIONS,
  sniff: (bytes) => (isIffOf(bytes, "ANIM") ? "certain" : "no"),
  decode: (file, options, context) => readAnim(file.data, options, context),
  encode(out, document, { loopFrames }, context) {
    const source = sourceFile.of(document);
    if (source && isIffOf(source, "ANIM") && !loopFrames) {
      const before = readAnim(source, { masking: "auto", dropLoopFrames: false }, quietly(context));
      if (sameData([before.frames, before.cycles], [document.frames, document.cycles])) return out.bytes(source);
    }
    return out.bytes(writeIff(animForm(document, loopFrames, context)));
  },
  readHints: (_, { loopFrames }) => ({ options: { dropLoopFrames: loopFrames } }),
});
