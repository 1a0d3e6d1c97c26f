import { hasMagic } from "../../binary/bytes.ts";
import type { OptionSpecs } from "../../core/options.ts";
import type { ProgramFormat } from "../program.ts";
import { D64_OPTIONS, PRG_OPTIONS } from "./options.ts";
import { CRT_MAGIC, sniffD64, sniffPrg, VSF_MAGIC } from "./sniff.ts";

function program(
  format: Pick<ProgramFormat, "id" | "name" | "extensions" | "sniff"> & { options?: OptionSpecs },
  loader: "loadPrg" | "loadD64" | "loadCrt" | "loadVsf",
): ProgramFormat {
  return {
    ...format,
    device: "c64",
    models: ["pal", "ntsc"],
    load: async (bytes, settings) => (await import("./load.ts"))[loader](bytes, settings),
  };
}

export const prgProgram = program(
  { id: "prg", name: "C64 program", extensions: ["prg", "p00"], options: PRG_OPTIONS, sniff: sniffPrg },
  "loadPrg",
);

export const c64Programs: readonly ProgramFormat[] = [
  prgProgram,
  program({ id: "d64", name: "C64 disk image", extensions: ["d64"], options: D64_OPTIONS, sniff: sniffD64 }, "loadD64"),
  program(
    {
      id: "crt",
      name: "C64 cartridge",
      extensions: ["crt"],
      sniff: (bytes) => (hasMagic(bytes, CRT_MAGIC) ? "certain" : "no"),
    },
    "loadCrt",
  ),
  program(
    {
      id: "vsf",
      name: "VICE snapshot",
      extensions: ["vsf"],
      sniff: (bytes) => (hasMagic(bytes, VSF_MAGIC) ? "certain" : "no"),
    },
    "loadVsf",
  ),
];
