import { unsupported } from "../core/errors.ts";

/** The kernels' shared exports. Each is described where it is defined, in assembly/. Addresses are into `memory`. */
export interface CanvasKernel {
  memory: WebAssembly.Memory;
  openCanvas(width: number, mostRows: number, pixelWidth: number): void;
  setHeight(rows: number): void;
  sourceRow(y: number): number;
  allowedRow(y: number): number;
  indexRow(y: number): number;
  loadRow(y: number): void;
  entriesAddress(): number;
  openRegisters(count: number, levels: number, withTwins: boolean): number;
  grantWishes(): number;
  openTone(): void;
  setMissWeights(ofDistance: number, ofSquare: number, ofLightnessSquare: number): void;
  rememberSource(): void;
  measure(): void;
  meanCost(): number;
}

/** Gives a function that starts a kernel afresh, with memory of its own. The code is compiled once, on first use. */
export function kernelStarter<Kernel>(base64: string): () => Kernel {
  let module: WebAssembly.Module | undefined;
  return () => {
    module ??= compile(base64);
    return new WebAssembly.Instance(module).exports as Kernel;
  };
}

function compile(base64: string): WebAssembly.Module {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  try {
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    throw unsupported("retroshot needs WebAssembly with SIMD", {
      remedy: "use Node 20 or a current browser, and allow wasm-unsafe-eval in the page's policy",
      cause,
    });
  }
}

type View<Values> = new (buffer: ArrayBuffer, offset: number, length: number) => Values;

/** A window on a kernel's memory. It lasts until the kernel next allocates. */
export function view<Values>(kernel: CanvasKernel, type: View<Values>, address: number, length: number): Values {
  return new type(kernel.memory.buffer, address, length);
}

export function entriesOf(kernel: CanvasKernel, count: number): Uint32Array {
  return view(kernel, Uint32Array, kernel.entriesAddress(), count);
}
