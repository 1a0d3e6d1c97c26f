import { usage } from "../core/errors.ts";
import { extensionOf } from "../core/text.ts";
import { packMembers, writeFiles } from "../node/write.ts";
import type { Picture } from "../picture/picture.ts";
import { convert } from "../pipeline/convert.ts";
import type { OutputFile } from "../pipeline/outputs.ts";
import { clearProgress, writeTo } from "./terminal.ts";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Writes a command's outputs; `-` is standard output. */
export function save(files: readonly OutputFile[]): void {
  const [piped, another] = files.filter(({ name }) => name === "-");
  const strays = files.filter(({ name }) => piped && /^-[.-]/.test(name) && !name.endsWith(".h"));
  if (another || strays.length > 0 || (!piped && files.some(({ name }) => name.startsWith("-.")))) {
    throw usage("several files cannot go to standard output", { remedy: "name a file" });
  }
  const stored = packMembers(files.filter(({ name }) => name !== "-" && name !== "-.h"));
  // Holding Ctrl-C back for these few milliseconds leaves no half-written file beside the real one.
  const hold = (): void => {};
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    writeFiles(stored);
  } finally {
    for (const signal of SIGNALS) process.off(signal, hold);
  }
  if (!piped) return;
  clearProgress();
  writeTo("stdout", piped.bytes);
}

export function checkJsonCanPrint(json: boolean | undefined, ...outputs: (string | undefined)[]): void {
  if (json && outputs.includes("-")) throw usage("--json and the output cannot both go to standard output");
}

export function describeFiles(files: readonly OutputFile[]): { name: string; bytes: number }[] {
  return files.map(({ name, bytes }) => ({ name, bytes: bytes.length }));
}

/** A picture that a command makes on the side, as a PNG unless its name says otherwise. */
export async function sidePicture(picture: Picture, output: string): Promise<OutputFile[]> {
  return (await convert(picture, { output, format: extensionOf(output) ? undefined : "png" })).files;
}
