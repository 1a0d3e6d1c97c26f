import type { Machine } from "../../../devices/machine.ts";
import { DEFAULT_PRESS_FRAMES } from "../../capture/running-program.ts";

/** What the arrow keys work: the usual joystick, the C64's other one, or the machine's cursor keys. */
export type Arrows = "joystick" | "joystick 1" | "cursor keys";

/** A key of the browser's, or one of the machine's controls by name. `id` pairs a release with its press. */
export type KeyChange =
  { id: string; key: string; arrows: Arrows } | { id: string; control: string } | { id: string; released: true };

type Keys = Pick<Machine, "controls" | "controlsFor" | "setControl" | "frame">;

const ARROW_PREFIXES: Record<Arrows, string> = { joystick: "", "joystick 1": "joy1-", "cursor keys": "cursor-" };

/** The machines' names for the browser's keys. The first that a machine has is used. */
const NAMED_KEYS: Readonly<Record<string, readonly string[]>> = {
  Enter: ["return"],
  Backspace: ["backspace", "delete", "del"],
  Delete: ["delete", "del"],
  Insert: ["insert", "ins", "help"],
  Escape: ["escape", "esc", "run-stop"],
  Control: ["ctrl", "control", "fn"],
  Alt: ["alt", "commodore"],
  Home: ["home", "menu"],
  End: ["select"],
  PageUp: ["restore"],
  PageDown: ["tab"],
};

export function arrowChoices(controls: readonly string[]): Arrows[] {
  const choices = (Object.keys(ARROW_PREFIXES) as Arrows[]).filter((arrows) =>
    controls.includes(`${ARROW_PREFIXES[arrows]}up`),
  );
  // A machine with only one set of directions has no joystick.
  return choices.length > 1 ? choices : ["cursor keys"];
}

/** Passes the user's keys to a machine, each for long enough that a program sees it. */
export class Keyboard {
  private readonly machine: Keys;
  private readonly held = new Map<string, readonly string[]>();
  private readonly waiting: { control: string; pressed: boolean }[] = [];
  private readonly changedAt = new Map<string, number>();

  constructor(machine: Keys) {
    this.machine = machine;
  }

  change(change: KeyChange): void {
    const before = this.pressed();
    if ("released" in change) this.held.delete(change.id);
    else if ("control" in change) this.held.set(change.id, this.firstOf([change.control]));
    else {
      // A character says for itself whether it needs the machine's shift key.
      if (change.key.trim().length === 1) for (const id of ["ShiftLeft", "ShiftRight"]) this.held.delete(id);
      this.held.set(change.id, this.controlsFor(change.key, change.arrows));
    }
    const after = this.pressed();
    for (const control of before) if (!after.has(control)) this.waiting.push({ control, pressed: false });
    for (const control of after) if (!before.has(control)) this.waiting.push({ control, pressed: true });
  }

  /** Call before each frame. */
  deliver(): void {
    const { machine, waiting, changedAt } = this;
    while (waiting.length > 0) {
      const [{ control, pressed }] = waiting;
      if (machine.frame - (changedAt.get(control) ?? -Infinity) < DEFAULT_PRESS_FRAMES) return;
      machine.setControl(control, pressed);
      changedAt.set(control, machine.frame);
      waiting.shift();
    }
  }

  private pressed(): Set<string> {
    return new Set([...this.held.values()].flat());
  }

  private controlsFor(key: string, arrows: Arrows): readonly string[] {
    const prefix = ARROW_PREFIXES[arrows];
    const direction = /^Arrow(.+)/.exec(key)?.[1].toLowerCase();
    if (direction) return this.firstOf([prefix + direction, direction]);
    if (key === " " && arrows !== "cursor keys") return [...this.firstOf([`${prefix}fire`]), "space"];
    if (key.length === 1) return this.machine.controlsFor(key) ?? [];
    return this.firstOf(NAMED_KEYS[key] ?? [key.toLowerCase()]);
  }

  private firstOf(names: readonly string[]): string[] {
    return names.filter((name) => this.machine.controls.includes(name)).slice(0, 1);
  }
}
