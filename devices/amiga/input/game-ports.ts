/** A mouse in the first port and a two-button joystick in the second. */
import { loadFields, type State, saveFields } from "../../state.ts";

export const PORT_CONTROLS = [
  "up",
  "down",
  "left",
  "right",
  "fire",
  "fire2",
  "mouse-left",
  "mouse-right",
  "mouse-middle",
] as const;

type PortControl = (typeof PORT_CONTROLS)[number];

/** The counters have eight bits, so a program that reads them once a frame would misread a longer move. */
const FASTEST_MOVE = 127;
const SAVED = ["pressed", "counters", "travel", "potgo"] as const;

export class GamePorts {
  /** One bit for each of PORT_CONTROLS. */
  pressed = 0;
  /** The mouse's, across and down. */
  readonly counters = new Uint8Array(2);
  /** Movement that the counters have yet to see. */
  readonly travel = new Int32Array(2);
  potgo = 0;

  get joy0dat(): number {
    return (this.counters[1] << 8) | this.counters[0];
  }

  get joy1dat(): number {
    const [left, right] = [this.bit("left"), this.bit("right")];
    return (left << 9) | ((left ^ this.bit("up")) << 8) | (right << 1) | (right ^ this.bit("down"));
  }

  /** The bits of CIA A's first port that are pulled low. */
  get firstButtons(): number {
    return (this.bit("fire") << 7) | (this.bit("mouse-left") << 6);
  }

  /** The other buttons pull down the analogue pins, as does driving one low through POTGO. */
  get potgor(): number {
    const drivenLow = (this.potgo >> 1) & ~this.potgo;
    const buttons = (this.bit("fire2") << 14) | (this.bit("mouse-right") << 10) | (this.bit("mouse-middle") << 8);
    return 0x5500 & ~drivenLow & ~buttons;
  }

  set(control: number, pressed: boolean): void {
    this.pressed = (this.pressed & ~(1 << control)) | (+pressed << control);
  }

  writeJoytest(value: number): void {
    this.counters[0] = (this.counters[0] & 3) | (value & 0xfc);
    this.counters[1] = (this.counters[1] & 3) | ((value >> 8) & 0xfc);
  }

  moveMouse(across: number, down: number): void {
    this.travel[0] += across;
    this.travel[1] += down;
  }

  runFrame(): void {
    for (let axis = 0; axis < 2; axis++) {
      const step = Math.min(Math.max(this.travel[axis], -FASTEST_MOVE), FASTEST_MOVE);
      this.counters[axis] += step;
      this.travel[axis] -= step;
    }
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
  }

  private bit(control: PortControl): number {
    return (this.pressed >> PORT_CONTROLS.indexOf(control)) & 1;
  }
}
