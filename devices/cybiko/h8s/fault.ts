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
