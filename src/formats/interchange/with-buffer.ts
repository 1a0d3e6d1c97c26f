const STAND_IN = {
  alloc: (size: number) => new Uint8Array(size),
  from: (bytes: ArrayLike<number>) => Uint8Array.from(bytes),
};

/** Runs a library whose one need of Node is to make a Buffer, lending it a stand-in for the call where there is none. */
export function withBuffer<Result>(run: () => Result): Result {
  if (Reflect.get(globalThis, "Buffer")) return run();
  Reflect.set(globalThis, "Buffer", STAND_IN);
  try {
    return run();
  } finally {
    Reflect.deleteProperty(globalThis, "Buffer");
  }
}
