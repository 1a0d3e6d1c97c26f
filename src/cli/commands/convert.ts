import type { Command } from "commander";
import { listModes } from "../../modes/registry.ts";
import { convertPath } from "../../node/convert-file.ts";
import { loadPalette, palettePath } from "../../node/read.ts";
import { checkNotInputs } from "../../node/write.ts";
import { CONVERT_OPTIONS, type ConvertOptions } from "../../pipeline/options.ts";
import { render } from "../../pipeline/render.ts";
import { addCommonFlags, addFlags, addSetFlag, type CommonFlags, examples, taskOptions } from "../flags.ts";
import { PIN_FLAGS, type PinFlags, withPins } from "../pins.ts";
import { checkJsonCanPrint, describeFiles, save, sidePicture } from "../save.ts";
import { printJson } from "../terminal.ts";

type Flags = Omit<ConvertOptions, "set"> & CommonFlags & PinFlags & { preview?: string };

export function addConvert(program: Command): void {
  const command = program
    .command("convert")
    .description("convert a picture, animation, palette or sound to another format")
    .argument("<in>", "a file, ARCHIVE:MEMBER, or - for standard input")
    .argument("<out>", "likewise; its extension chooses the format, and {frame} in it gives a file a frame");
  addFlags(command, "Target", CONVERT_OPTIONS, ["mode", "format", "from", "palette", "colors", "exact"]);
  addFlags(command, "Dithering", CONVERT_OPTIONS, ["dither", "ditherStrength", "effort"]);
  addFlags(command, "Size and transparency", CONVERT_OPTIONS, [
    "fit",
    "size",
    "resample",
    "crop",
    "subsample",
    "transparent",
    "matte",
  ]);
  addFlags(command, "Adjustments", CONVERT_OPTIONS, ["brightness", "contrast", "saturation", "gamma", "sharpen"]);
  addFlags(command, "Frames and sheets", CONVERT_OPTIONS, ["frame", "slice", "trim", "columns", "spacing", "fps"]);
  addFlags(command, "Output", CONVERT_OPTIONS, ["scale", "squarePixels", "split", "syntax", "symbol"]);
  addFlags(command, "C64", PIN_FLAGS);
  command.option("--preview <png>", "also write what the device shows");
  addCommonFlags(addSetFlag(command))
    .addHelpText(
      "after",
      () =>
        `\nModes: ${listModes()
          .map(({ id }) => id)
          .join(", ")}`,
    )
    .addHelpText(
      "after",
      examples(
        "convert photo.png title.kla --preview title.png",
        "convert photo.png title.iff --mode amiga-ham6 --fit cover",
        "convert ships.png ships.s --mode c64-sprites-multicolor --exact",
        "convert walk.png walk.pic --slice 16x24 --trim",
        "convert game.app:intro.pic intro.png --scale 4",
        "convert clip.anim clip.gif",
      ),
    )
    .action(run);
}

async function run(input: string, output: string, flags: Flags): Promise<void> {
  checkJsonCanPrint(flags.json, output, flags.preview);
  if (flags.preview) checkNotInputs([flags.preview], [input, palettePath(flags.palette)]);
  const options = { ...flags, ...taskOptions(flags), set: withPins(flags) };
  const { files, document, format, mode, notices } = await convertPath(input, output, options);
  // A picture has been enlarged already; a screen has not.
  const enlarged = document.frames.some(({ content }) => "kind" in content);
  if (!enlarged && !flags.preview && (flags.scale ?? 1) > 1) {
    const message = "--scale enlarges only plain pictures and --preview; --size resizes the source";
    options.onNotice?.({ kind: "warning", file: output, message });
  }
  if (flags.preview) {
    const look = { ...(!enlarged && options), palette: await loadPalette(flags.palette) };
    files.push(...(await sidePicture(render(document, look), flags.preview)));
  }
  save(files);
  if (flags.json) printJson({ files: describeFiles(files), format, mode, frames: document.frames.length, notices });
}
