// Builds dist/studio: static files that any web server can host.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "rolldown";

const PAGE = "src/studio/page";
const OUT = "dist/studio";
const STYLES = ["base", "controls", "layout", "stage"];

const { output } = await build({
  input: { page: `${PAGE}/main.ts`, worker: "src/studio/worker/main.ts" },
  platform: "browser",
  checks: { ineffectiveDynamicImport: false },
  output: {
    dir: OUT,
    format: "esm",
    minify: true,
    chunkFileNames: "chunk-[hash].js",
    cleanDir: true,
    // One request brings all of the library that is needed at once. Emulators and codecs come when they are used.
    codeSplitting: {
      groups: [{ name: "library", tags: ["$initial"], test: (id) => !/[\\/]src[\\/]studio[\\/]/.test(id) }],
    },
  },
});

for (const name of ["index.html", "icon.svg"]) copyFileSync(`${PAGE}/${name}`, `${OUT}/${name}`);
copyFileSync("fixtures/art/sunset.png", `${OUT}/sunset.png`);
writeFileSync(`${OUT}/page.css`, STYLES.map((name) => readFileSync(`${PAGE}/styles/${name}.css`, "utf8")).join("\n"));
writeFileSync(`${OUT}/licences.txt`, bundledPackages().map(licenceOf).join("\n\n"));

function bundledPackages() {
  const modules = output.flatMap(({ moduleIds = [] }) => moduleIds.map((id) => id.replaceAll("\\", "/")));
  return [...new Set(modules.flatMap((id) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0] ?? []))].sort();
}

/** A package with no licence file has the notice in the comment at the top of its code, or only a licence's name. */
function licenceOf(folder) {
  const read = (name) => readFileSync(`${folder}/${name}`, "utf8");
  const { name, version, license, main } = JSON.parse(read("package.json"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const notice = file ? read(file) : main?.endsWith(".js") && /^(\/\/.*\n)+/.exec(read(main))?.[0];
  return `${name} ${version} (${license})\n\n${notice || ""}`;
}
