// Builds dist/: the library's entries as ES modules, and the command.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { build } from "rolldown";
import { buildCommand } from "./build-command.mjs";
import "./build-kernels.mjs";

const ENTRIES = {
  index: "src/index.ts",
  node: "src/node.ts",
  devices: "devices/index.ts",
  vitest: "src/testing/vitest.ts",
  arbitraries: "src/testing/arbitraries/index.ts",
  "job-worker": "src/node/job-worker.ts",
  "build-worker": "src/build/worker.ts",
};

if (existsSync("dist")) {
  for (const name of readdirSync("dist")) if (name !== "types") rmSync(`dist/${name}`, { recursive: true });
}

await build({
  input: ENTRIES,
  platform: "node",
  external: /^[^./]/,
  checks: { ineffectiveDynamicImport: false },
  output: { dir: "dist", format: "esm" },
});
await buildCommand();
await import("./build-studio.mjs");
