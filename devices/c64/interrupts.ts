export const IRQ = 0b01;
export const NMI = 0b10;

/** The chips that can pull a line low. */
export const Source = { vic: 0b0001, cia1: 0b0010, cia2: 0b0100, restoreKey: 0b1000 } as const;
const NMI_SOURCES = Source.cia2 | Source.restoreKey;

/** The two wired-or interrupt lines, as the processor sees them: IRQ by its level, NMI by its falling edge. */
export class InterruptLines {
  static readonly STATE = ["sources", "requests", "sampled"] as const;

  sources = 0;
  /** IRQ while it is low; NMI from its edge until the processor takes it. */
  requests = 0;
  /** `requests` as it was when the current cycle began. The bus copies it every cycle. */
  sampled = 0;

  drive(source: number, low: boolean): void {
    const before = this.sources;
    const now = low ? before | source : before & ~source;
    const edge = now & NMI_SOURCES && !(before & NMI_SOURCES) ? NMI : 0;
    this.sources = now;
    this.requests = (this.requests & NMI) | edge | (now & ~NMI_SOURCES ? IRQ : 0);
  }
}
