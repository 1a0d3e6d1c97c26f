import { ByteWriter } from "../../binary/writer.ts";
import type { Confidence } from "../../core/confidence.ts";
import { badInput, type RetroshotError } from "../../core/errors.ts";
import { startTask, type Task } from "../../core/task.ts";
import { count, hex } from "../../core/text.ts";
import { type Document, single } from "../document.ts";
import { defineFormat, type Format } from "../format.ts";
import { type FullScreen, type Layout, leastSize, readLayout, writeLayout } from "./layout.ts";
import { likenessOf } from "./likeness.ts";
import {
  ADDRESS_SIZE,
  type LoadAddress,
  loadAddressOption,
  splitLoadAddress,
  writeLoadAddress,
} from "./load-address.ts";
import { type Evidence, MOST_PADDING, type Packing } from "./packing.ts";

/** A paint program's file: a load address, then its memory, as it is or packed. */
export interface Painter extends Layout, Pick<Format, "id" | "extensions" | "modeOptions"> {
  name: string;
  loadAddress: number;
  /** Sizes beside `size` that are met with. */
  otherSizes?: readonly number[];
  /** A commoner format has the same size, so content counts only with the usual load address. */
  rare?: boolean;
  /** Every file is packed like this. */
  packing?: Packing;
  /** Some files are packed like this, and none that we write. */
  alsoReads?: Packing;
  /** Brings a screen within what the file stores, and reports what that loses. */
  adapt?(screen: FullScreen, task: Task): FullScreen;
  /** For a file that holds more than one screen, which is then only read. */
  describe?(body: Uint8Array): Document;
}

/** One way to take a file apart. */
interface Reading {
  loadAddress: LoadAddress;
  body: Uint8Array;
  evidence: Evidence;
  packing?: Packing;
}

const STRONGEST_FIRST: readonly Evidence[] = ["signed", "exact", "padded", "none"];

/** What XMODEM and the 1541 round a file up to. */
const BLOCK_SIZES = [128, 254];

export function painterFormat(painter: Painter): Format {
  const { id, name, extensions, mode, modeOptions, packing, adapt, describe } = painter;
  const format = defineFormat({
    id,
    name,
    family: "c64",
    extensions,
    modes: [mode],
    modeOptions,
    options: loadAddressOption(painter.loadAddress),
    sniff: (bytes) => sniff(bytes, painter),
    decode(file, _options, context) {
      const bytes = file.rest();
      const reading = bestReading(bytes, painter);
      if (!reading || reading.body.length < leastSize(painter)) throw cutOff(painter, bytes, reading);
      const { loadAddress, body } = reading;
      const screen = readLayout(body, painter);
      const { frames, details } = describe?.(body) ?? single(screen);
      if (!context.verifying && likenessOf(screen) === "noise")
        context.warn(`this has the size of ${name}, but looks like no picture`);
      if (reading.evidence === "none") context.warn(`the length is not that of ${name}; check the result`);
      if (loadAddress === "none" && splitLoadAddress(bytes, true).loadAddress === painter.loadAddress)
        context.warn("it has the length of a file without a load address, but starts with one, so it may be cut off");
      // Programs load at the start of a page, so these two bytes are more likely pixels.
      if (!reading.packing && loadAddress !== "none" && loadAddress & 0xff && body.length < painter.size)
        context.warn(`it is short, and ${hex(loadAddress)} is an odd load address, so it may be cut off`);
      if (body.length <= (painter.parts.background ?? -1)) context.warn("the background is missing; black is used");
      return {
        frames,
        options: { loadAddress },
        details: { ...(reading.packing && { packing: reading.packing.name }), ...details },
      };
    },
    encode(out, { frames: [{ content }] }, { loadAddress }, context) {
      const screen = adapt?.(content, context) ?? content;
      writeLoadAddress(out, loadAddress);
      if (!packing?.pack) return writeLayout(out, screen, painter);
      const plain = new ByteWriter();
      writeLayout(plain, screen, painter);
      packing.pack(out.section("packed").constant("unpacked_size", plain.length), plain.finish());
    },
    storedPart: adapt && (({ frames }) => single(adapt(frames[0].content, startTask()))),
  });
  return describe ? { ...format, encode: undefined, options: undefined } : format;
}

function bestReading(bytes: Uint8Array, painter: Painter): Reading | undefined {
  const packing = painter.packing ?? painter.alsoReads;
  const readings = [
    ...(painter.packing ? [] : [plainReading(bytes, painter)]),
    ...(packing ? packedReadings(bytes, painter, packing) : []),
  ];
  const tooShort = ({ body }: Reading): number => Number(body.length < leastSize(painter));
  const weakness = ({ evidence }: Reading): number => STRONGEST_FIRST.indexOf(evidence);
  const oddSize = ({ body }: Reading): number => Number(body.length !== painter.size);
  // A packed stream that opens with an escaped escape also reads as one loaded at $FEFE, where it cannot fit.
  const overruns = ({ loadAddress }: Reading): number =>
    Number(loadAddress !== "none" && loadAddress + bytes.length - ADDRESS_SIZE > 0x10000);
  const flaws = [tooShort, weakness, oddSize, overruns];
  return readings.sort((a, b) => flaws.reduce((order, flaw) => order || flaw(a) - flaw(b), 0))[0];
}

function plainReading(bytes: Uint8Array, { size, otherSizes = [] }: Painter): Reading {
  const split = splitLoadAddress(bytes, bytes.length !== size);
  const surplus = split.body.length - size;
  if (surplus === 0 || otherSizes.includes(split.body.length)) return { ...split, evidence: "exact" };
  return { ...split, evidence: surplus > 0 && surplus < MOST_PADDING ? "padded" : "none" };
}

function packedReadings(bytes: Uint8Array, { size, otherSizes = [] }: Painter, packing: Packing): Reading[] {
  return [true, false].flatMap((addressed) => {
    const { loadAddress, body: stream } = splitLoadAddress(bytes, addressed);
    const unpacked = packing.unpack(stream, [size, ...otherSizes]);
    if (!unpacked) return [];
    // An end mark closes the stream wherever it was entered, so without an address the length must be right too.
    const whole = unpacked.evidence === "signed" || unpacked.body.length === size;
    return addressed || whole ? [{ loadAddress, packing, ...unpacked }] : [];
  });
}

function sniff(bytes: Uint8Array, painter: Painter): Confidence {
  const reading = bestReading(bytes, painter);
  if (reading?.evidence === "signed") return "certain";
  if (!reading || reading.evidence === "none" || reading.body.length < leastSize(painter)) return "no";
  const likeness = likenessOf(readLayout(reading.body, painter));
  const usualAddress = reading.loadAddress === painter.loadAddress;
  if (painter.rare && !usualAddress) return "by-name";
  if (reading.evidence === "padded") {
    if (likeness === "noise") return "no";
    const wholeBlocks = BLOCK_SIZES.some((size) => bytes.length % size === 0);
    return usualAddress && (reading.packing || wholeBlocks) ? "possible" : "by-name";
  }
  return likeness === "picture" || (likeness === "unsure" && usualAddress) ? "likely" : "by-name";
}

function cutOff({ name, size }: Painter, bytes: Uint8Array, reading: Reading | undefined): RetroshotError {
  const remedy = "the file is cut off, or of another format";
  if (!reading) return badInput(`the signature of ${name} is missing`, { place: `offset ${ADDRESS_SIZE}`, remedy });
  const problem = reading.packing
    ? `the data unpacks to ${count(reading.body.length, "byte")}, and ${name} needs ${size}`
    : `the file has ${count(bytes.length, "byte")}, and ${name} has ${ADDRESS_SIZE + size}`;
  return badInput(problem, { place: `offset ${bytes.length}`, remedy });
}
