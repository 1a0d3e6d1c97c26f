import { usage } from "../core/errors.ts";
import { amigaModes } from "./amiga/modes.ts";
import { c64Modes } from "./c64/modes.ts";
import { cybikoModes } from "./cybiko/modes.ts";
import type { Mode } from "./mode.ts";

const modes: readonly Mode[] = [...cybikoModes, ...c64Modes, ...amigaModes];

export function listModes(): readonly Mode[] {
  return modes;
}

export function getMode(id: string): Mode {
  const key = id.toLowerCase().replace("colour", "color");
  const mode = modes.find((candidate) => candidate.id === key);
  if (!mode) throw usage(`there is no mode "${id}"`, { remedy: `use one of ${modes.map((m) => m.id).join(", ")}` });
  return mode;
}
