// Writes the manifest's JSON Schema. Run it after adding a format, a mode or an option.
import { execSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { manifestSchema } from "../src/build/manifest/manifest.ts";

const PATH = "schema/retroshot.schema.json";

writeFileSync(PATH, JSON.stringify(manifestSchema()));
execSync(`npx biome format --write ${PATH}`, { stdio: "inherit" });
