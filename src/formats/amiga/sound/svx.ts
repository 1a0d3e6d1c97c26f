import { sameData } from "../../../binary/bytes.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import { unsupported, usage } from "../../../core/errors.ts";
import { checkLimit } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import type { Document, Sound } from "../../document.ts";
import { defineFormat } from "../../format.ts";
import { chunk, chunkReader, findChunk, form, type IffGroup, isIffOf, requireChunk, writeIff } from "../iff.ts";
import { carriedChunks, quietly, readForms, sourceFile, textDetails } from "../iff-document.ts";
import { EXPONENTIAL_STEPS, FIBONACCI_STEPS, packDeltas, unpackDeltas } from "./delta.ts";
import { loopWithin, soundOf, storedIn8Bits, to8Bit } from "./samples.ts";

/** In the order of VHDR's numbers. */
const COMPRESSIONS = ["none", "fibonacci", "exponential"] as const;
type SoundCompression = (typeof COMPRESSIONS)[number];
const STEPS = { none: undefined, fibonacci: FIBONACCI_STEPS, exponential: EXPONENTIAL_STEPS };

const STEREO = 6;
const FULL_VOLUME = 0x10000;

export const svx = defineFormat({
  id: "8svx",
  name: "IFF 8SVX",
  family: "sound",
  extensions: ["8svx", "svx", "8sv", "iff"],
  mimeTypes: ["audio/x-8svx"],
  holds: { frames: "none", sound: true },
  holdsWith: ({ compression }) => ({ lossy: compression !== "none" }),
  options: {
    compression: {
      type: "choice",
      choices: COMPRESSIONS,
      default: "none",
      description: "the two delta methods halve the size and dull sharp edges",
    },
    volume: { type: "number", min: 0, max: 1, default: 1, description: "how loud a player should make it" },
  },
  storedPart: storedIn8Bits,
  sniff: (bytes) => (isIffOf(bytes, "8SVX") ? "certain" : "no"),
  decode: (file, _, context) => readSvx(file.data, context),
  encode(out, document, options, context) {
    const source = sourceFile.of(document);
    if (source && isIffOf(source, "8SVX")) {
      const before = readSvx(source, quietly(context));
      if (sameData([before.sound, before.options], [document.sound, options])) return out.bytes(source);
    }
    return out.bytes(writeIff(svxForm(document, options.compression, options.volume, context)));
  },
});

function readSvx(bytes: Uint8Array, task: Task): Document {
  const [voice] = readForms(bytes, "8SVX", task);
  const header = requireChunk(voice, "VHDR");
  const [oneShot, repeat] = [header.u32be(), header.u32be()];
  const [sampleRate, octaves, method, volume] = [header.skip(4).u16be(), header.u8(), header.u8(), header.u32be()];
  const compression = COMPRESSIONS[method];
  if (!compression) throw unsupported(`8SVX compression ${method} is unknown`);
  if (sampleRate === 0) throw header.seek(12).error("the sound has no sample rate");

  let channels = readChannels(voice, compression, task);
  const length = oneShot + repeat;
  // Each octave of an instrument is twice as long as the one before.
  const stretch = 2 ** (octaves - 1);
  const isInstrument = octaves > 1 && length > 0 && length * (2 * stretch - 1) <= channels[0].length;
  if (isInstrument) {
    task.warn(`only the lowest of the instrument's ${octaves} octaves is read`);
    channels = channels.map((samples) => samples.subarray(length * (stretch - 1), length * (2 * stretch - 1)));
  } else if (compression !== "none" && channels[0].length === length + 1) {
    channels = channels.map((samples) => samples.subarray(0, length));
  }
  const scale = isInstrument ? stretch : 1;
  const sound: Sound = {
    sampleRate,
    channels: channels.map((samples) => Int16Array.from(samples, (sample) => sample << 8)),
    ...loopWithin(oneShot * scale, length * scale, channels[0].length),
  };
  const options = { compression, volume: Math.min(1, volume / FULL_VOLUME) };
  return { frames: [], sound, options, details: { ...options, ...textDetails(voice) }, kept: sourceFile.keep(bytes) };
}

/** A stereo BODY has all of the left channel, then all of the right. */
function readChannels(voice: IffGroup, compression: SoundCompression, task: Task): Int8Array[] {
  const body = requireChunk(voice, "BODY");
  checkLimit(task.limits, "maxBytes", body.length * (compression === "none" ? 2 : 4));
  const layout = findChunk(voice, "CHAN");
  const channels = layout && chunkReader(layout).u32be() === STEREO ? 2 : 1;
  const steps = STEPS[compression];
  const unpack = (part: ByteReader): Int8Array => (steps ? unpackDeltas(part, steps) : new Int8Array(part.rest()));
  return Array.from({ length: channels }, () => unpack(body.chunk(Math.floor(body.length / channels))));
}

function svxForm(document: Document, compression: SoundCompression, volume: number, task: Task): IffGroup {
  const sound = soundOf(document);
  const { sampleRate, loop } = sound;
  if (sampleRate > 0xffff) throw usage(`8SVX cannot hold ${sampleRate} Hz`, { remedy: "resample it to 65535 or less" });
  if (sound.channels.length > 2)
    throw usage(`8SVX cannot hold ${sound.channels.length} channels`, { remedy: "mix it down to two" });
  const channels = to8Bit(sound, task);
  const steps = STEPS[compression];
  return form("8SVX", [
    chunk("VHDR", (out) => {
      out.u32be(loop ? loop.start : channels[0].length).u32be(loop ? loop.end - loop.start : 0);
      out.u32be(0).u16be(sampleRate).u8(1).u8(COMPRESSIONS.indexOf(compression));
      out.u32be(Math.round(volume * FULL_VOLUME));
    }),
    ...(channels.length === 2 ? [chunk("CHAN", (out) => out.u32be(STEREO))] : []),
    ...carriedChunks(document, "8SVX", ["VHDR", "CHAN", "BODY"], task),
    chunk("BODY", (out) => {
      for (const samples of channels) {
        if (!steps) out.bytes(samples);
        else if (!packDeltas(out, samples, steps)) task.lose(`${compression} delta packing changes the samples`);
      }
    }),
  ]);
}
