import type { DeviceId } from "../../devices/machine.ts";
import type { State } from "../../devices/state.ts";
import type { ProgramFormat } from "../../src/capture/program.ts";
import { decodeState, encodeState } from "../../src/capture/state-file.ts";
import { DEFAULT_LIMITS } from "../../src/core/limits.ts";
import { inspect, launch, listFormats, type RunningProgram } from "../../src/index.ts";
import { LIMITS, type Target } from "./campaign.ts";
import { BOUNDARIES } from "./mutate.ts";
import type { Random } from "./random.ts";
import { storedSeeds, writtenSeeds } from "./seeds.ts";

const FRAMES = 3;

export function programTarget({ id, models, options = {} }: ProgramFormat): Target {
  const writer = listFormats().find((format) => format.id === id);
  return {
    id: `program:${id}`,
    seeds: async (sources) => [
      ...(writer ? await writtenSeeds(writer, Math.floor(sources.written / 4)) : []),
      ...(await storedSeeds(id, sources)),
    ],
    async exercise({ bytes, random }) {
      const set = "resume" in options ? { resume: random.oneIn(2) } : {};
      if (random.oneIn(8)) await inspect(bytes, { limits: LIMITS });
      const program = await launch(bytes, { from: id, model: random.pick(models), set, limits: LIMITS });
      program.runFrames(FRAMES).screen({ border: random.oneIn(2) });
    },
  };
}

const PROGRAMS: Record<DeviceId, string> = { cybiko: "cybiko-boot", c64: "prg", amiga: "hunk" };

export function stateTarget(device: DeviceId): Target {
  let program: RunningProgram;
  return {
    id: `state:${device}`,
    async seeds({ samples }) {
      program = await launch(samples[PROGRAMS[device]]()[0], { from: PROGRAMS[device] });
      return [{ bytes: program.runFrames(FRAMES).saveState() }];
    },
    mutate: changeField,
    // The checksum is what keeps impossible values from the chips, so a state with a repaired one is not run.
    exercise: ({ bytes }) => program.restoreState(bytes).screen(),
  };
}

/** Gives one field of one chip a value that the chip may never make. */
function changeField(bytes: Uint8Array, random: Random): Uint8Array {
  const state = decodeState(bytes, DEFAULT_LIMITS);
  const [chip, name] = random.pick(fieldsOf(state));
  const [field, value] = [chip[name], random.pick([...BOUNDARIES, 0.5, 1e15, Number.NaN, Infinity])];
  if (ArrayBuffer.isView(field)) field[random.below(field.length)] = value;
  else chip[name] = typeof field === "boolean" ? !field : typeof field === "string" ? String(value) : value;
  return encodeState(state);
}

function fieldsOf(state: State): [chip: State, name: string][] {
  return Object.entries(state).flatMap(([name, value]) =>
    typeof value === "object" && !ArrayBuffer.isView(value) ? fieldsOf(value) : [[state, name] as [State, string]],
  );
}
