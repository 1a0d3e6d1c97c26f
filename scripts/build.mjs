// Bundles the entries into dist/. Split chunks keep a command from loading code that it does not use.
import { chmodSync, existsSync, readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";
import "./build-kernels.mjs";

const ENTRIES = {
  index: "src/index.ts",
  node: "src/node/index.ts",
  devices: "devices/index.ts",
  vitest: "src/testing/vitest.ts",
  arbitraries: "src/testing/arbitraries/index.ts",
  cli: "src/cli/main.ts",
  "job-worker": "src/node/job-worker.ts",
};

if (existsSync("dist")) {
  for (const name of readdirSync("dist")) if (name !== "types") rmSync(`dist/${name}`, { recursive: true });
}

await build({
  entryPoints: Object.fromEntries(Object.entries(ENTRIES).filter(([, path]) => existsSync(path))),
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  logLevel: "warning",
});
if (existsSync("dist/cli.js")) chmodSync("dist/cli.js", 0o755);
