export type StateArray = Uint8Array | Uint16Array | Int16Array | Uint32Array | Int32Array;
export type StateValue = number | boolean | string | StateArray | State;

/** A tree of named values. Users store these, so a renamed or added field needs a migration. */
export interface State {
  [field: string]: StateValue;
}

export class StateError extends Error {
  override readonly name = "StateError";
}

type Fields<Name extends string> = Record<Name, number | boolean | string | StateArray>;

/** Copies the listed fields out of a chip. */
export function saveFields<Name extends string>(chip: Fields<NoInfer<Name>>, names: readonly Name[]): State {
  const copy = (value: Fields<Name>[Name]): StateValue => (typeof value === "object" ? value.slice() : value);
  return Object.fromEntries(names.map((name) => [name, copy(chip[name])]));
}

/** Puts the listed fields back. Arrays are filled in place, so views of them stay valid. */
export function loadFields<Name extends string>(
  chip: Fields<NoInfer<Name>>,
  names: readonly Name[],
  state: State,
): void {
  for (const name of names) {
    const [current, saved] = [chip[name], state[name]];
    if (typeof current !== "object" && typeof saved !== "object" && typeof saved === typeof current) chip[name] = saved;
    else if (typeof current === "object" && ArrayBuffer.isView(saved) && saved.length === current.length)
      current.set(saved);
    else throw new StateError(`the saved field "${name}" is missing or has the wrong shape`);
  }
}

/** The part of a state that one chip saved. */
export function branch(state: State, name: string): State {
  const value = state[name];
  if (typeof value !== "object" || ArrayBuffer.isView(value)) throw new StateError(`the saved state has no "${name}"`);
  return value;
}

/** Loads all or nothing: if `load` fails part of the way, `before` is put back. */
export function loadWhole(state: State, before: State, load: (from: State) => void): void {
  try {
    load(state);
  } catch (error) {
    load(before);
    throw error;
  }
}
