const SYMBOLS: Readonly<Record<number, string>> = { 13: "\n", 92: "£", 94: "↑", 95: "←", 141: "\n", 160: " " };

/** The text that a printed code shows as. Control codes and graphics have none. */
export function textOfPetscii(code: number, lowerCaseFont: boolean): string {
  if (code in SYMBOLS) return SYMBOLS[code];
  const letter = code & 0x1f;
  if (code >= 0x40 && letter >= 1 && letter <= 26 && (code < 0x80 || code >> 5 === 0b110)) {
    const capital = String.fromCharCode(0x40 + letter);
    if (code < 0x60) return lowerCaseFont ? capital.toLowerCase() : capital;
    return lowerCaseFont ? capital : "";
  }
  return code >= 0x20 && code < 0x60 ? String.fromCharCode(code) : "";
}
