/** The keyboard's own processor: it sends each change of a key to CIA A, and waits to be acknowledged. */
import { loadFields, type State, saveFields } from "../../state.ts";

const RELEASED = 0x80;
/** A code takes half a millisecond to send. */
const SENDING_LINES = 8;
/** Without a handshake the keyboard waits 143 ms. This one goes on after two frames, so that no key comes late. */
const HANDSHAKE_LINES = 600;
const SAVED = ["down", "queue", "head", "tail", "linesToWait"] as const;

export class Keyboard {
  readonly down = new Uint8Array(RELEASED);
  readonly queue = new Uint8Array(256);
  head = 0;
  tail = 0;
  linesToWait = 0;

  set(code: number, pressed: boolean): void {
    const next = (this.tail + 1) % this.queue.length;
    if (this.down[code] === +pressed || next === this.head) return;
    this.down[code] = +pressed;
    this.queue[this.tail] = pressed ? code : code | RELEASED;
    this.tail = next;
  }

  acknowledge(): void {
    this.linesToWait = SENDING_LINES;
  }

  /** Gives the byte that arrives in this line, if one does: the code rotated left and inverted. */
  runLine(): number | undefined {
    if (this.linesToWait > 0) this.linesToWait--;
    if (this.linesToWait > 0 || this.head === this.tail) return undefined;
    const code = this.queue[this.head];
    this.head = (this.head + 1) % this.queue.length;
    this.linesToWait = HANDSHAKE_LINES;
    return ~((code << 1) | (code >> 7)) & 0xff;
  }

  saveState(): State {
    return saveFields(this, SAVED);
  }

  loadState(state: State): void {
    loadFields(this, SAVED, state);
  }
}
