/** Memory as the processor and the DMA controller see it. Addresses have 24 bits, and those of words are even. */
export interface Bus {
  /** States since the frame began. Every access adds its own. */
  clock: number;
  /** When the processor must pause, so that timers and interrupts can be looked at. Zero means at once. */
  deadline: number;
  fetch(address: number): number;
  /** Spends the time of a fetch whose word is thrown away. */
  wasteFetch(address: number): void;
  read8(address: number): number;
  read16(address: number): number;
  write8(address: number, value: number): void;
  write16(address: number, value: number): void;
}

export const ADDRESS_MASK = 0xffffff;

/** Thrown when the program cannot go on. */
export class Fault extends Error {
  readonly remedy: string;

  constructor(problem: string, remedy: string) {
    super(problem);
    this.remedy = remedy;
  }
}

export function hexText(value: number, digits = 6): string {
  return `$${value.toString(16).toUpperCase().padStart(digits, "0")}`;
}
