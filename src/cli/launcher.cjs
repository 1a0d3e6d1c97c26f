#!/usr/bin/env node
// Starts the command from V8's code cache, which the build makes: compiling is otherwise most of a short run.
// V8 refuses a cache made by another version of Node, and then compiles as usual.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const CHUNKS = join(__dirname, "cli");
const loaded = new Map();

function load(name) {
  if (!name.startsWith("./")) return require(name);
  const filename = join(CHUNKS, name);
  if (!loaded.has(filename)) {
    const cache = `${filename}.cache`;
    const script = new Script(readFileSync(filename, "latin1"), {
      filename,
      cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
    });
    const exports = {};
    loaded.set(filename, { exports, cache, script });
    script.runInThisContext()(exports, load, (specifier) => import(specifier), __filename);
  }
  return loaded.get(filename).exports;
}

if (process.env.RETROSHOT_WRITE_CODE_CACHE) {
  process.on("exit", () => {
    for (const { cache, script } of loaded.values()) writeFileSync(cache, script.createCachedData());
  });
}
load("./main.cjs");
