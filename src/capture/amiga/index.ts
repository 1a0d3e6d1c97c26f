import { hasMagic } from "../../binary/bytes.ts";
import type { ProgramFormat } from "../program.ts";
import { COMMAND_OPTIONS, DISK_OPTIONS, HARDWARE_OPTIONS, MODELS, STATE_OPTIONS } from "./settings.ts";
import { isExecutable, sniffDisk } from "./signatures.ts";

export const adfProgram: ProgramFormat = {
  id: "adf",
  name: "Amiga disk",
  device: "amiga",
  extensions: ["adf", "adz"],
  models: MODELS,
  options: { ...HARDWARE_OPTIONS, ...DISK_OPTIONS, ...COMMAND_OPTIONS },
  sniff: sniffDisk,
  load: async (bytes, settings) => (await import("./boot.ts")).loadDisk(bytes, settings),
};

const hunkProgram: ProgramFormat = {
  id: "hunk",
  name: "Amiga executable",
  device: "amiga",
  extensions: ["exe"],
  models: MODELS,
  options: { ...HARDWARE_OPTIONS, ...COMMAND_OPTIONS },
  sniff: (bytes) => (isExecutable(bytes) ? "certain" : "no"),
  load: async (bytes, settings) => (await import("./boot.ts")).loadExecutable(bytes, settings),
};

const ussProgram: ProgramFormat = {
  id: "uss",
  name: "UAE save state",
  device: "amiga",
  extensions: ["uss"],
  models: MODELS,
  options: STATE_OPTIONS,
  sniff: (bytes) => (hasMagic(bytes, "ASF \0\0") ? "certain" : "no"),
  load: async (bytes, settings) => (await import("./uss.ts")).loadUaeState(bytes, settings),
};

export const amigaPrograms: readonly ProgramFormat[] = [adfProgram, hunkProgram, ussProgram];
