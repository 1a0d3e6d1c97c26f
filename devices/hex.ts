/** An address as the machines' programmers write it: `$D020`. */
export function hex(value: number, digits = 4): string {
  return `$${value.toString(16).toUpperCase().padStart(digits, "0")}`;
}

/** An address of the 68000's or the H8S's 24 bits. */
export function hex24(value: number): string {
  return hex(value, 6);
}
