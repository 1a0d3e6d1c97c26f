import { branch, type State } from "../state.ts";

export interface Stateful {
  saveState(): State;
  loadState(state: State): void;
}

/** Named parts, or numbered ones. */
type Parts = Readonly<Record<string, Stateful>> | readonly Stateful[];

/** Gives each part a branch of its own. */
export function saveParts(parts: Parts): State {
  return Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, part.saveState()]));
}

export function loadParts(parts: Parts, state: State): void {
  for (const [name, part] of Object.entries(parts)) part.loadState(branch(state, name));
}
