/** Whether `bytes` holds the Latin-1 text or the byte values of `magic` at `offset`. */
export function hasMagic(bytes: Uint8Array, magic: string | readonly number[], offset = 0): boolean {
  if (bytes.length < offset + magic.length) return false;
  for (let i = 0; i < magic.length; i++) {
    if (bytes[offset + i] !== (typeof magic === "string" ? magic.charCodeAt(i) : magic[i])) return false;
  }
  return true;
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export function sameValues(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  const [first, second] = isWholeWords(a) && isWholeWords(b) ? [asWords(a), asWords(b)] : [a, b];
  for (let i = 0, end = first.length; i < end; i++) if (first[i] !== second[i]) return false;
  return true;
}

const isWholeWords = (values: ArrayLike<number>): values is Uint8Array =>
  values instanceof Uint8Array && (values.byteOffset | values.length) % 4 === 0;

const asWords = ({ buffer, byteOffset, length }: Uint8Array): Int32Array =>
  new Int32Array(buffer, byteOffset, length / 4);

export function latin1(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return text;
}

/** Whether two pieces of plain data are equal. An undefined field equals a missing one. */
export function sameData(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  if (ArrayBuffer.isView(a)) return sameValues(a as Uint8Array, b as Uint8Array);
  return Object.keys({ ...a, ...b }).every((key) => sameData(Reflect.get(a, key), Reflect.get(b, key)));
}
