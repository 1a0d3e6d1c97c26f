// Compiles each folder of AssemblyScript to WebAssembly, and embeds it in a module beside that folder.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const script = fileURLToPath(import.meta.url);
const root = dirname(dirname(script));
const QUANTIZE = "src/quantize/assembly";
const HAM = "src/modes/amiga/approximate/assembly";
/** Each kernel's own folder, then those that it imports from. */
const KERNELS = [[QUANTIZE], [HAM, QUANTIZE]];

const FLAGS = [
  ["--enable", "simd"],
  ["--runtime", "stub"],
  ["--uncheckedBehavior", "always"],
  ["--use", "abort="],
  // The warning is about vectors passed to JavaScript, and none is.
  ["--disableWarning", "112"],
  ["--noAssert", "--debug"],
  ["--outFile", "kernel.wasm"],
].flat();

function stampOf(folders) {
  const hash = createHash("sha256").update(readFileSync(script));
  for (const folder of folders) {
    for (const name of readdirSync(join(root, folder)).sort()) hash.update(readFileSync(join(root, folder, name)));
  }
  return `// Built by scripts/build-kernels.mjs from sources ${hash.digest("hex").slice(0, 16)}.\n`;
}

async function compile(folder) {
  const { default: asc } = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await asc.main([`${folder}/index.ts`, "--baseDir", root, ...FLAGS], {
    writeFile(_name, contents) {
      binary = contents;
    },
  });
  if (error) throw new Error(`${folder} does not compile:\n${stderr}`);
  return optimize(binary);
}

/**
 * Inlines small helpers only. An engine swaps in a function's fast code at its next call, so a row's work must not be
 * folded into a loop over the whole picture, which is what the compiler's own settings would do.
 */
async function optimize(binary) {
  const { default: binaryen } = await import("assemblyscript/binaryen");
  const module = binaryen.readBinary(binary);
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, MutableGlobals } = binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | MutableGlobals);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(true);
  binaryen.setAllowInliningFunctionsWithLoops(false);
  binaryen.setOneCallerInlineMaxSize(40);
  binaryen.setAlwaysInlineMaxSize(40);
  binaryen.setFlexibleInlineMaxSize(400);
  module.optimize();
  module.optimize();
  return module.emitBinary();
}

for (const folders of KERNELS) {
  const output = join(root, dirname(folders[0]), "wasm.generated.ts");
  const stamp = stampOf(folders);
  if (existsSync(output) && readFileSync(output, "utf8").startsWith(stamp)) continue;
  const base64 = Buffer.from(await compile(folders[0])).toString("base64");
  writeFileSync(output, `${stamp}export const WASM: string = "${base64}";\n`);
}
