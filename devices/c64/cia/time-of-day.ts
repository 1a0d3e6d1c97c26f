// A CIA's clock: tenths, seconds, minutes and hours in BCD, with an alarm, counted from the mains.

const TENTHS = 0;
const HOURS = 3;
const PM = 0x80;
const MASKS = [0x0f, 0x7f, 0x7f, 0x9f];

export class TimeOfDay {
  static readonly STATE = ["time", "alarm", "frozen", "isFrozen", "stopped", "pulses", "ringing"] as const;

  time = Uint8Array.of(0, 0, 0, 1);
  alarm = new Uint8Array(4);
  /** Reading the hours freezes what is read, until the tenths are read. */
  frozen = new Uint8Array(4);
  isFrozen = false;
  /** Writing the hours stops the clock, until the tenths are written. */
  stopped = true;
  pulses = 0;
  ringing = false;

  peek(field: number): number {
    return (this.isFrozen ? this.frozen : this.time)[field];
  }

  read(field: number): number {
    const value = this.peek(field);
    if (!this.isFrozen) this.frozen.set(this.time);
    if (field === HOURS || field === TENTHS) this.isFrozen = field === HOURS;
    return value;
  }

  write(field: number, value: number, toAlarm: boolean): void {
    const masked = value & MASKS[field];
    if (toAlarm) {
      this.alarm[field] = masked;
      return;
    }
    // Setting the hour to twelve flips AM and PM, just as counting to it does.
    this.time[field] = field === HOURS && (masked & 0x1f) === 0x12 ? masked ^ PM : masked;
    if (field === TENTHS && this.stopped) this.pulses = 0;
    if (field === HOURS || field === TENTHS) this.stopped = field === HOURS;
  }

  /** One cycle of the mains. */
  pulse(pulsesPerTenth: number): void {
    if (this.stopped) return;
    if (++this.pulses !== pulsesPerTenth) {
      this.pulses %= 6;
      return;
    }
    this.pulses = 0;
    if (this.countDigit(TENTHS, 0, 15, 9) && this.countSixty(1) && this.countSixty(2)) this.countHour();
  }

  /** True once each time that the time comes to equal the alarm. */
  alarmStarts(): boolean {
    const wasRinging = this.ringing;
    this.ringing = this.time.every((value, field) => value === this.alarm[field]);
    return this.ringing && !wasRinging;
  }

  private countSixty(field: number): boolean {
    return this.countDigit(field, 0, 15, 9) && this.countDigit(field, 4, 7, 5);
  }

  /** True if it carries. A digit that was set beyond its last runs on to the end of its bits and does not. */
  private countDigit(field: number, shift: number, mask: number, last: number): boolean {
    const digit = (this.time[field] >> shift) & mask;
    this.time[field] = (this.time[field] & ~(mask << shift)) | ((digit === last ? 0 : (digit + 1) & mask) << shift);
    return digit === last;
  }

  private countHour(): void {
    const hour = this.time[HOURS] & 0x1f;
    const next = hour === 0x09 ? 0x10 : hour === 0x12 ? 0x01 : (hour & 0x10) | ((hour + 1) & 15);
    this.time[HOURS] = ((this.time[HOURS] & PM) ^ (next === 0x12 ? PM : 0)) | next;
  }
}
