// The library. Everything here takes and returns bytes or plain data, and runs in a browser.

export { ByteReader } from "./binary/reader.ts";
export { ByteWriter, type Section } from "./binary/writer.ts";
export type { Condition, Location } from "./capture/condition.ts";
export type { Labels } from "./capture/labels.ts";
export type { Folder } from "./capture/program.ts";
export type { RunningProgram } from "./capture/running-program.ts";
export type { Confidence } from "./core/confidence.ts";
export { type ErrorCode, RetroshotError } from "./core/errors.ts";
export type { Limits } from "./core/limits.ts";
export type { OptionSpec, OptionSpecs, OptionValues } from "./core/options.ts";
export type { Notice, TaskOptions } from "./core/task.ts";
export {
  findChunk,
  findChunks,
  findForms,
  type IffChunk,
  type IffGroup,
  type IffNode,
  readIff,
  writeIff,
} from "./formats/amiga/iff.ts";
export type { Member } from "./formats/container.ts";
export { type ColorCycle, type Content, type Document, type Frame, type Sound, single } from "./formats/document.ts";
export { defineFormat, type Format, type FormatContext, type Holds } from "./formats/format.ts";
export { createPngWriter, type PngWriter, type PngWriterSettings } from "./formats/interchange/png/create-writer.ts";
export { findFormat, listFormats, registerFormat } from "./formats/registry.ts";
export type { AmigaScreen } from "./modes/amiga/screen.ts";
export type { C64BitmapScreen, C64CharScreen, C64FliScreen, C64Screen, C64SpriteScreen } from "./modes/c64/screen.ts";
export type { CybikoScreen } from "./modes/cybiko/screen.ts";
export type { Violation } from "./modes/mode.ts";
export { isScreen, type ModeId, type Screen, type ScreenOf } from "./modes/screen.ts";
export type { IndexedPicture, Palette, Picture, Point, Rectangle, RgbaPicture, Size } from "./picture/picture.ts";
export { toRgba } from "./picture/pixels.ts";
export { type Archive, decodeArchive, encodeArchive, withMember } from "./pipeline/archive.ts";
export { type Capture, type CaptureOptions, capture } from "./pipeline/capture.ts";
export { type CheckOptions, type CheckResult, check } from "./pipeline/check.ts";
export { type Conversion, convert } from "./pipeline/convert.ts";
export { type DecodeOptions, decode, decodePalette } from "./pipeline/decode.ts";
export { type DiffOptions, type DiffResult, diff } from "./pipeline/diff.ts";
export { type EncodeOptions, encode } from "./pipeline/encode.ts";
export { type Inspection, inspect } from "./pipeline/inspect.ts";
export { type LaunchOptions, launch } from "./pipeline/launch.ts";
export type { ConvertOptions, PrepareOptions, QuantizeOptions } from "./pipeline/options.ts";
export type { OutputFile } from "./pipeline/outputs.ts";
export type { PaletteChoice } from "./pipeline/palette.ts";
export { prepare } from "./pipeline/prepare.ts";
export { quantize } from "./pipeline/quantize.ts";
export { type RenderOptions, render } from "./pipeline/render.ts";
export { type Verification, verify } from "./pipeline/verify.ts";
export type { Encoded } from "./pipeline/write.ts";
export { type CompareOptions, compareScreens, type ScreenComparison } from "./testing/compare-screens.ts";
