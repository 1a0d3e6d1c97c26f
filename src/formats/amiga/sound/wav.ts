import { hasMagic } from "../../../binary/bytes.ts";
import type { ByteReader } from "../../../binary/reader.ts";
import type { ByteWriter } from "../../../binary/writer.ts";
import { badInput, unsupported } from "../../../core/errors.ts";
import { checkLimit } from "../../../core/limits.ts";
import type { Task } from "../../../core/task.ts";
import { hex } from "../../../core/text.ts";
import type { Sound } from "../../document.ts";
import { defineFormat } from "../../format.ts";
import { is8Bit, loopWithin, soundOf, storedIn8Bits, to8Bit } from "./samples.ts";

const Encoding = { pcm: 1, float: 3, extensible: 0xfffe } as const;
/** What a program that writes to a pipe leaves as a size. */
const UNKNOWN_SIZE = 0xffff_ffff;
const MIDDLE_C = 60;
const FIRST_LOOP = 36;

export const wav = defineFormat({
  id: "wav",
  name: "WAV",
  family: "sound",
  extensions: ["wav"],
  mimeTypes: ["audio/wav", "audio/x-wav"],
  holds: { frames: "none", sound: true },
  options: {
    bits: {
      type: "choice",
      choices: ["auto", "8", "16"],
      default: "auto",
      description: "auto is 8 if that loses nothing",
    },
  },
  storedPart: (document, { bits }) => (bits === "8" ? storedIn8Bits(document) : document),
  sniff: (bytes) => (hasMagic(bytes, "RIFF") && hasMagic(bytes, "WAVE", 8) ? "certain" : "no"),
  decode(file, _, context) {
    const chunks = readRiff(file, context);
    const [format, data, sampler] = ["fmt ", "data", "smpl"].map((id) => chunks.get(id));
    if (!format || !data)
      throw badInput(`the WAV has no ${format ? "data" : "fmt"} chunk`, { remedy: "the file is cut off or damaged" });
    const [tag, channelCount, sampleRate, bits] = [
      format.u16le(),
      format.u16le(),
      format.u32le(),
      format.skip(6).u16le(),
    ];
    if (channelCount === 0 || sampleRate === 0) throw format.error("the sound has no channels or no sample rate");
    const readSample = sampleReader(tag === Encoding.extensible ? format.seek(24).u16le() : tag, bits);
    if (bits > 16) context.warn(`the ${bits}-bit samples are read as 16-bit ones`);
    checkLimit(context.limits, "maxBytes", data.length * 2);

    const length = Math.floor(data.length / (channelCount * (bits / 8)));
    const channels = Array.from({ length: channelCount }, () => new Int16Array(length));
    for (let i = 0; i < length; i++) for (const samples of channels) samples[i] = readSample(data);
    const hasLoop = sampler && sampler.length >= FIRST_LOOP + 16;
    const loop = hasLoop ? loopWithin(sampler.seek(FIRST_LOOP + 8).u32le(), sampler.u32le() + 1, length) : {};
    const sound = { sampleRate, channels, ...loop };
    return { frames: [], sound, options: { bits: bits === 8 ? "8" : "16" }, details: { bits } };
  },
  encode(out, document, { bits }, context) {
    const sound = soundOf(document);
    const narrow = bits === "8" || (bits === "auto" && is8Bit(sound)) ? to8Bit(sound, context) : undefined;
    const { sampleRate, channels, loop } = sound;
    const frameBytes = channels.length * (narrow ? 1 : 2);
    riffChunk(out, "RIFF", () => {
      riffChunk(out.latin1("WAVE"), "fmt ", () => {
        out.u16le(Encoding.pcm).u16le(channels.length).u32le(sampleRate);
        out
          .u32le(sampleRate * frameBytes)
          .u16le(frameBytes)
          .u16le(narrow ? 8 : 16);
      });
      riffChunk(out, "data", () => {
        for (let i = 0; i < channels[0].length; i++) {
          if (narrow) for (const samples of narrow) out.u8(samples[i] + 128);
          else for (const samples of channels) out.u16le(samples[i]);
        }
      });
      if (loop) riffChunk(out, "smpl", () => writeSampler(out, sampleRate, loop));
    });
  },
});

function readRiff(file: ByteReader, task: Task): Map<string, ByteReader> {
  const chunks = new Map<string, ByteReader>();
  file.expect("RIFF", "a WAV file").skip(4).expect("WAVE", "a WAV file");
  while (file.remaining >= 8) {
    const [id, size] = [file.latin1(4), file.u32le()];
    if (id === "data" && size > file.remaining && size !== UNKNOWN_SIZE) {
      task.warn(`the sound is cut off: ${file.remaining} of its ${size} bytes are there`);
    }
    const data = file.chunk(Math.min(size, file.remaining));
    if (!chunks.has(id)) chunks.set(id, data);
    file.skip(Math.min(size & 1, file.remaining));
  }
  return chunks;
}

function sampleReader(encoding: number, bits: number): (data: ByteReader) => number {
  if (encoding === Encoding.pcm && bits === 8) return (data) => (data.u8() - 128) << 8;
  if (encoding === Encoding.pcm && [16, 24, 32].includes(bits)) return (data) => data.skip(bits / 8 - 2).i16le();
  if (encoding === Encoding.float && bits === 32) {
    const word = new Uint32Array(1);
    const level = new Float32Array(word.buffer);
    return (data) => {
      word[0] = data.u32le();
      return Math.max(-0x8000, Math.min(0x7fff, Math.round(level[0] * 0x8000)));
    };
  }
  throw unsupported(`WAV encoding ${hex(encoding)} at ${bits} bits is not supported`, { remedy: "save it as PCM" });
}

function riffChunk(out: ByteWriter, id: string, writeData: () => void): void {
  const start = out.latin1(id).u32le(0).length;
  writeData();
  const size = out.length - start;
  out.patch(start - 4, () => out.u32le(size)).fill(size & 1);
}

/** A sampler's chunk with one forward loop, whose end is its last sample. */
function writeSampler(out: ByteWriter, sampleRate: number, { start, end }: NonNullable<Sound["loop"]>): void {
  const nanoseconds = Math.round(1e9 / sampleRate);
  out.fill(8).u32le(nanoseconds).u32le(MIDDLE_C).fill(12).u32le(1).u32le(0);
  out
    .fill(8)
    .u32le(start)
    .u32le(end - 1)
    .fill(8);
}
