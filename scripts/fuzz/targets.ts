// One target for each entry of each registry, so that a new parser is fuzzed as soon as it is registered.
import { programFormats } from "../../src/capture/registry.ts";
import { archiveFormats, listFormats, wrappers } from "../../src/formats/registry.ts";
import type { Target } from "./campaign.ts";
import { archiveTarget, formatTarget, wrapperTarget } from "./file-targets.ts";
import { programTarget, stateTarget } from "./program-targets.ts";
import { textTargets } from "./text-targets.ts";

export function listTargets(): Target[] {
  const isRun = (id: string): boolean => programFormats.some((program) => program.id === id);
  return [
    ...listFormats()
      .filter(({ id, decode }) => decode && !isRun(id))
      .map(formatTarget),
    ...archiveFormats.map(archiveTarget),
    ...wrappers.flatMap(wrapperTarget),
    ...programFormats.map(programTarget),
    ...[...new Set(programFormats.map(({ device }) => device))].map(stateTarget),
    ...textTargets,
  ];
}
