import type { Point } from "../../picture/picture.ts";
import type { Arrows, KeyChange } from "../model/keyboard.ts";
import { h } from "./dom.ts";
import type { Pane } from "./pane.ts";

const MOUSE_BUTTONS = ["mouse-left", "mouse-middle", "mouse-right"];
const PAD = { left: "←", up: "↑", down: "↓", right: "→", fire: "Fire", space: "Space", return: "Return" };

/** Gathers the keys, the mouse and the on-screen pad until the machine's next frame. */
export class MachineInput {
  arrows: Arrows = "joystick";
  readonly pad = h("div.pad", { role: "group", ariaLabel: "Controls" });
  private keys: KeyChange[] = [];
  private mouse: Point = { x: 0, y: 0 };
  private readonly down = new Set<string>();

  constructor(pane: Pane) {
    this.listenToKeys(pane.surface);
    this.listenToMouse(pane);
    this.pad.append(...Object.entries(PAD).map(([control, label]) => this.padButton(control, label)));
  }

  take(): { keys: KeyChange[]; mouse: Point } {
    const { keys, mouse } = this;
    [this.keys, this.mouse] = [[], { x: 0, y: 0 }];
    return { keys, mouse };
  }

  private press(change: KeyChange): void {
    if (this.down.has(change.id)) return;
    this.down.add(change.id);
    this.keys.push(change);
  }

  private release(id: string): void {
    if (this.down.delete(id)) this.keys.push({ id, released: true });
  }

  private listenToKeys(surface: HTMLElement): void {
    Object.assign(surface, { tabIndex: 0, role: "application", ariaLabel: "The running program; Tab leaves it" });
    surface.onkeydown = (event) => {
      if (event.key === "Tab" || event.metaKey) return;
      event.preventDefault();
      this.press({ id: event.code, key: event.key, arrows: this.arrows });
    };
    surface.onkeyup = ({ code }) => this.release(code);
    surface.onblur = () => {
      for (const id of this.down) if (!(id in PAD)) this.release(id);
    };
  }

  private listenToMouse(pane: Pane): void {
    const { surface } = pane;
    let last: Point | undefined;
    surface.onpointerleave = () => {
      last = undefined;
      for (const control of MOUSE_BUTTONS) this.release(control);
    };
    surface.onpointermove = (event) => {
      const { x, y } = pane.pointAt(event);
      if (last) this.mouse = { x: this.mouse.x + x - last.x, y: this.mouse.y + y - last.y };
      last = { x, y };
    };
    surface.onmousedown = ({ button }) => {
      // The click that gives the screen the focus is not meant for the program.
      const control = MOUSE_BUTTONS[button];
      if (control && document.activeElement === surface) this.press({ id: control, control });
    };
    surface.onmouseup = ({ button }) => this.release(MOUSE_BUTTONS[button]);
    surface.oncontextmenu = (event) => event.preventDefault();
  }

  private padButton(control: string, label: string): HTMLElement {
    const press = (): void => this.press({ id: control, control });
    const release = (): void => this.release(control);
    const events = { onpointerdown: press, onpointerup: release, onpointerleave: release, onblur: release };
    const onkeydown = ({ key }: KeyboardEvent): unknown => (key === " " || key === "Enter") && press();
    return h("button", { type: "button", ariaLabel: control, ...events, onkeydown, onkeyup: release }, label);
  }
}
