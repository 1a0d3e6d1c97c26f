import { usage } from "../../../core/errors.ts";
import type { Task } from "../../../core/task.ts";
import type { Document, Sound } from "../../document.ts";

export function soundOf({ sound }: Document): Sound {
  if (!sound?.channels.length) throw usage("there is no sound to write");
  return sound;
}

export function is8Bit({ channels }: Sound): boolean {
  return channels.every((samples) => samples.every((sample) => (sample & 0xff) === 0));
}

export function to8Bit(sound: Sound, task: Task): Int8Array[] {
  if (!is8Bit(sound)) task.lose("the samples are rounded to 8 bits");
  return sound.channels.map((samples) => Int8Array.from(samples, highByte));
}

const highByte = (sample: number): number => Math.min(127, (sample + 128) >> 8);

/** What an 8-bit file of a document's sound reads back as. */
export function storedIn8Bits(document: Document): Document {
  const sound = soundOf(document);
  const channels = sound.channels.map((samples) => samples.map((sample) => highByte(sample) << 8));
  return { ...document, sound: { ...sound, channels } };
}

/** For spreading into a sound: the part of a loop that lies within it, if any does. */
export function loopWithin(start: number, end: number, length: number): Pick<Sound, "loop"> {
  return start < Math.min(end, length) ? { loop: { start, end: Math.min(end, length) } } : {};
}
