// The SID as a program can sense it: voice 3's oscillator and envelope, from which games take random numbers and
// timing. It makes no sound. Not emulated: sync, ring modulation, and the true levels of combined waveforms.

const VOICE_3 = 14;
const FREQUENCY = VOICE_3;
const PULSE_WIDTH = VOICE_3 + 2;
const CONTROL = VOICE_3 + 4;
const ATTACK_DECAY = VOICE_3 + 5;
const SUSTAIN_RELEASE = VOICE_3 + 6;
const PADDLE_X = 0x19;
const PADDLE_Y = 0x1a;
const OSCILLATOR_3 = 0x1b;
const ENVELOPE_3 = 0x1c;

const GATE = 0x01;
const TEST = 0x08;
const TRIANGLE = 0x10;
const SAWTOOTH = 0x20;
const PULSE = 0x40;
const NOISE = 0x80;

const NOISE_SEED = 0x7ffffe;
const NOISE_TAPS = [20, 18, 14, 11, 9, 5, 2, 0];
/** Cycles between the envelope's steps, for each rate. */
const PERIODS = [9, 32, 63, 95, 149, 220, 267, 313, 392, 977, 1954, 3126, 3907, 11_720, 19_532, 31_251];
/** Decay and release slow down as the level falls: above each level, the periods that a step takes. */
const CURVE = [
  [93, 1],
  [54, 2],
  [26, 4],
  [14, 8],
  [6, 16],
  [-1, 30],
];

export class Sid {
  static readonly STATE = [
    "registers",
    "lastWritten",
    "phase",
    "noise",
    "level",
    "attacking",
    "sinceStep",
    "behind",
  ] as const;

  registers = new Uint8Array(0x20);
  /** What the write-only registers read as. */
  lastWritten = 0;
  phase = 0;
  noise = NOISE_SEED;
  level = 0;
  attacking = false;
  sinceStep = 0;
  /** Cycles not yet worked out: that is done only when the chip is used, and once a frame. */
  behind = 0;

  read(register: number): number {
    this.catchUp();
    if (register === OSCILLATOR_3) return this.waveform();
    if (register === ENVELOPE_3) return this.level;
    return register === PADDLE_X || register === PADDLE_Y ? 0xff : this.lastWritten;
  }

  write(register: number, value: number): void {
    this.catchUp();
    if (register === CONTROL && (value ^ this.registers[CONTROL]) & GATE) this.attacking = (value & GATE) !== 0;
    this.registers[register] = this.lastWritten = value;
  }

  catchUp(): void {
    this.runOscillator(this.behind);
    this.runEnvelope(this.behind);
    this.behind = 0;
  }

  private word(register: number): number {
    return this.registers[register] | (this.registers[register + 1] << 8);
  }

  private runOscillator(cycles: number): void {
    if (this.registers[CONTROL] & TEST) {
      this.phase = 0;
      return;
    }
    const end = this.phase + cycles * this.word(FREQUENCY);
    // The noise register shifts whenever bit 19 of the phase rises.
    const rises = (phase: number): number => Math.floor((phase + 0x80000) / 0x100000);
    for (let shifts = rises(end) - rises(this.phase); shifts > 0; shifts--) {
      this.noise = ((this.noise << 1) & 0x7fffff) | (((this.noise >> 22) ^ (this.noise >> 17)) & 1);
    }
    this.phase = end % 0x1000000;
  }

  private runEnvelope(cycles: number): void {
    const { registers } = this;
    const gate = registers[CONTROL] & GATE;
    const floor = gate ? (registers[SUSTAIN_RELEASE] >> 4) * 0x11 : 0;
    const fallingPeriod = PERIODS[registers[gate ? ATTACK_DECAY : SUSTAIN_RELEASE] & 15];
    this.sinceStep += cycles;
    for (;;) {
      if (this.level === 0xff) this.attacking = false;
      if (!this.attacking && this.level <= floor) break;
      const [, slowing] = CURVE.find(([above]) => this.level > above) ?? CURVE[0];
      const period = this.attacking ? PERIODS[registers[ATTACK_DECAY] >> 4] : fallingPeriod * slowing;
      if (this.sinceStep < period) return;
      this.sinceStep -= period;
      this.level += this.attacking ? 1 : -1;
    }
    this.sinceStep = 0;
  }

  private waveform(): number {
    const { phase } = this;
    const control = this.registers[CONTROL];
    let output = control & (TRIANGLE | SAWTOOTH | PULSE | NOISE) ? 0xff : 0;
    if (control & TRIANGLE) output &= (phase & 0x800000 ? ~phase : phase) >> 15;
    if (control & SAWTOOTH) output &= phase >> 16;
    if (control & PULSE && !(control & TEST) && phase >> 12 < (this.word(PULSE_WIDTH) & 0xfff)) output = 0;
    if (control & NOISE) output &= NOISE_TAPS.reduce((bits, tap) => (bits << 1) | ((this.noise >> tap) & 1), 0);
    return output;
  }
}
