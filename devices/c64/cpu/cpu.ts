// The 6510's processor, with all 256 opcodes. It runs an instruction at a time, but makes every bus access that the
// chip makes, and the bus clocks the rest of the machine on each. The I/O port at $00 is in ../processor-port.ts.

import { Core } from "./core.ts";
import { OPCODES } from "./opcodes.ts";
import { OPERATIONS } from "./operations.ts";

const INSTRUCTIONS = OPCODES.map(({ mnemonic, mode }) => ({ run: OPERATIONS[mnemonic], mode }));

export class Cpu extends Core {
  /** Runs one instruction, or enters an interrupt handler. */
  step(): void {
    if (this.interruptDue) {
      this.opcode = 0;
      this.idle();
      this.idle();
      this.enterHandler(0);
      return;
    }
    this.opcode = this.fetch();
    this.polled = false;
    const { run, mode } = INSTRUCTIONS[this.opcode];
    run(this, mode);
    if (!this.polled) this.poll(this.bus.lines.sampled, this.interruptsOff);
  }
}
