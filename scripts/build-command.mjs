// The command is bundled apart from the library, for a quick start: CommonJS chunks that src/cli/launcher.cjs loads
// from V8's code cache.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "rolldown";

/** Packages that nearly every run needs. Their licences go beside the bundle. */
const BUNDLED = ["commander", "pngjs"];

const forLauncher = {
  name: "for-launcher",
  // Commander loads this for subcommands that are programs of their own. We have none, and it costs several ms.
  transform: (code, id) => (id.includes("commander") ? code.replace("require('node:child_process')", "{}") : undefined),
  generateBundle(_options, chunks) {
    for (const chunk of Object.values(chunks)) {
      const code = chunk.code
        // A cached script cannot import by itself.
        .replace(/(?<![\w$.])import\(/g, "importModule(")
        // V8 reads one-byte text faster.
        .replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
      chunk.code = `(function (exports, require, importModule, __filename) {"use strict";${code}\n})`;
    }
  },
};

export async function buildCommand() {
  await build({
    input: { main: "src/cli/main.ts" },
    platform: "node",
    external: (id) => /^[^./\0]/.test(id) && !BUNDLED.includes(id.split("/")[0]),
    checks: { ineffectiveDynamicImport: false },
    plugins: [forLauncher],
    output: {
      dir: "dist/cli",
      format: "cjs",
      entryFileNames: "[name].cjs",
      chunkFileNames: "[name]-[hash].cjs",
      comments: false,
      minify: true,
      codeSplitting: { groups: [{ name: "core", tags: ["$initial"] }] },
    },
  });
  for (const name of BUNDLED) copyFileSync(`node_modules/${name}/LICENSE`, `dist/cli/${name}.LICENSE`);
  copyFileSync("src/cli/launcher.cjs", "dist/cli.cjs");
  chmodSync("dist/cli.cjs", 0o755);
  fillCodeCache();
}

/** V8 caches only the functions that have run, so this does the everyday conversions. Each adds to the cache. */
function fillCodeCache() {
  const folder = mkdtempSync(join(tmpdir(), "retroshot-"));
  const at = (name) => join(folder, name);
  const photo = "fixtures/art/sunset.png";
  const conversions = [
    [photo, at("a.kla"), "--effort", "fast", "--preview", at("a.png")],
    [at("a.png"), at("b.kla")],
    [at("a.png"), at("b.png"), "--brightness", "0.02", "--set", "colorType=rgba"],
    [at("b.png"), at("c.kla")],
    [photo, at("a.iff"), "--size", "32x20"],
  ];
  const env = { ...process.env, RETROSHOT_WRITE_CODE_CACHE: "1", NODE_OPTIONS: "" };
  try {
    for (const args of conversions) execFileSync(process.execPath, ["dist/cli.cjs", "convert", "-q", ...args], { env });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
