export const IRQ = 0b01;
export const NMI = 0b10;
/** IRQ was low at some time in this cycle: the line takes a cycle to rise. */
const FADING_IRQ = 0b100;

/** The chips that can pull a line low. */
export const Source = { vic: 0b0001, cia1: 0b0010, cia2: 0b0100, restoreKey: 0b1000 } as const;
const NMI_SOURCES = Source.cia2 | Source.restoreKey;

/** The two wired-or interrupt lines, as the processor sees them: IRQ by its level, NMI by its falling edge. */
export class InterruptLines {
  static readonly STATE = ["sources", "requests", "sampled"] as const;

  sources = 0;
  /** IRQ while it is low; NMI from its edge until the processor takes it. */
  requests = 0;
  /** The requests as they were when the current cycle began. */
  sampled = 0;

  /** The bus calls this at the start of every cycle. */
  sample(): void {
    const { requests } = this;
    this.requests = requests & (IRQ | NMI);
    this.sampled = this.requests | (requests & FADING_IRQ ? IRQ : 0);
  }

  drive(source: number, low: boolean): void {
    const before = this.sources;
    const now = low ? before | source : before & ~source;
    const edge = now & NMI_SOURCES && !(before & NMI_SOURCES) ? NMI : 0;
    this.sources = now;
    const fading = this.requests & (IRQ | FADING_IRQ) ? FADING_IRQ : 0;
    this.requests = (this.requests & NMI) | fading | edge | (now & ~NMI_SOURCES ? IRQ : 0);
  }
}
