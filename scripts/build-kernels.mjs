// Compiles each folder named assembly/ from AssemblyScript to WebAssembly, and embeds it in a module beside that folder.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const script = fileURLToPath(import.meta.url);
const root = dirname(dirname(script));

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

const kernelFolders = ["src", "devices"].flatMap((top) =>
  readdirSync(join(root, top), { recursive: true })
    .filter((path) => basename(path) === "assembly")
    .map((path) => join(top, path)),
);

/** Changes with this script, and with any file that the kernel imports. */
function stampOf(folder) {
  const hash = createHash("sha256").update(readFileSync(script));
  const files = new Set([join(root, folder, "index.ts")]);
  for (const file of files) {
    const source = readFileSync(file, "utf8");
    hash.update(source);
    for (const [, path] of source.matchAll(/ from "(\.[^"]*?)(?:\.ts)?";/g))
      files.add(join(dirname(file), `${path}.ts`));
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

for (const folder of kernelFolders) {
  const output = join(root, dirname(folder), "wasm.generated.ts");
  const stamp = stampOf(folder);
  if (existsSync(output) && readFileSync(output, "utf8").startsWith(stamp)) continue;
  const base64 = Buffer.from(await compile(folder)).toString("base64");
  writeFileSync(output, `${stamp}export const WASM: string = "${base64}";\n`);
}
