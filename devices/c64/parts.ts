import { branch, loadFields, loadWhole, type State, saveFields } from "../state.ts";

/** Objects by the names under which they are saved. The class of each lists its changing fields in `STATE`. */
export type Parts = Readonly<Record<string, object>>;

type Fields = Parameters<typeof saveFields<string>>[0];

function fieldsOf(part: object): readonly string[] {
  return (part.constructor as unknown as { STATE: readonly string[] }).STATE;
}

export function saveParts(parts: Parts): State {
  return Object.fromEntries(
    Object.entries(parts).map(([name, part]) => [name, saveFields(part as Fields, fieldsOf(part))]),
  );
}

/** Loads all or nothing. */
export function loadParts(parts: Parts, state: State): void {
  loadWhole(state, saveParts(parts), (from) => {
    for (const [name, part] of Object.entries(parts)) loadFields(part as Fields, fieldsOf(part), branch(from, name));
  });
}
