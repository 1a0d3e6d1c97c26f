// `npm run bench` runs every benchmark, and `npm run bench -- c64 photo` only those named.
import { availableParallelism, cpus } from "node:os";

const BENCHMARKS: Readonly<Record<string, () => Promise<{ run(): Promise<void> }>>> = {
  photo: () => import("./photo.ts"),
  exact: () => import("./exact.ts"),
  "amiga-files": () => import("./amiga-files.ts"),
  build: () => import("./build.ts"),
  c64: () => import("./c64.ts"),
  amiga: () => import("./amiga.ts"),
  cybiko: () => import("./cybiko.ts"),
  studio: () => import("./studio.ts"),
  scaling: () => import("./scaling.ts"),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = chosen.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}"; there are ${Object.keys(BENCHMARKS).join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model.trim()}`);
for (const name of chosen) {
  console.log(`\n## ${name}\n`);
  await (await BENCHMARKS[name]()).run();
}
