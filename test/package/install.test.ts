// Installs the package as users do, outside the checkout. The git URL has what is committed, so commit first.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PNG } from "pngjs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../support/cli.ts";

const INSTALL_TIME = 900_000;
const { version, devDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const TOOLS = ["vitest", "fast-check", "typescript", "@types/node"].map((name) => `${name}@${devDependencies[name]}`);

const outside = mkdtempSync(join(tmpdir(), "retroshot-package-"));
afterAll(() => rmSync(outside, { recursive: true, force: true }), INSTALL_TIME);

/** Without what npm and vitest set for this run. */
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^(npm_(?!config_)|VITEST|npm_config_local)/.test(name),
);
const env = { ...Object.fromEntries(inherited), CI: "true", NO_COLOR: "1", RETROSHOT: "npx --no retroshot" };

function attempt(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  return { status, output: stdout + stderr };
}

function run(...args) {
  const { status, output } = attempt(...args);
  expect(status, output).toBe(0);
  return output;
}

const SOURCES = {
  "npm pack"() {
    run(ROOT, "npm", "pack", "--pack-destination", outside);
    return join(outside, `retroshot-${version}.tgz`);
  },
  "a git URL": () => `git+${pathToFileURL(ROOT)}#${run(ROOT, "git", "rev-parse", "HEAD").trim()}`,
};

describe.each(Object.keys(SOURCES))("installed from %s", (source) => {
  const project = join(outside, source);
  const install = (...what) => run(project, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...what);
  const npx = (...args) => run(project, "npx", "--no", "--", ...args);

  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
    install(SOURCES[source]());
    cpSync(join(ROOT, "examples/c64"), project, { recursive: true, filter: (path) => !path.endsWith("build") });
  }, INSTALL_TIME);

  test("the command and the library run without the optional peers", () => {
    expect(["vitest", "fast-check"].filter((name) => existsSync(join(project, "node_modules", name)))).toEqual([]);
    expect(npx("retroshot", "--version").trim()).toBe(version);
    npx("retroshot", "convert", "art/title.png", "title.kla", "--exact");
    npx("retroshot", "diff", "art/title.png", "title.kla");
    npx("retroshot", "convert", "art/title.png", "title.iff", "--mode", "amiga-ham6", "--size", "40x30");
    npx("retroshot", "studio", "--out", "studio");
    expect(readdirSync(join(project, "studio"))).toContain("index.html");
    const entries = ["retroshot", "retroshot/node", "retroshot/devices"].map((entry) => `import "${entry}";`);
    run(project, process.execPath, "--input-type=module", "--eval", entries.join(""));
  });

  describe("with them", () => {
    beforeAll(() => void install("--save-dev", ...TOOLS), INSTALL_TIME);

    test("a program that imports each entry type-checks", () => {
      cpSync(join(ROOT, "test/package/entries.ts"), join(project, "entries.ts"));
      const options = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2023", "--types", "node"];
      expect(npx("tsc", ...options, "entries.ts", "game.test.ts")).toBe("");
    });

    test("a screen test passes, and fails once a pixel of the art has changed", () => {
      expect(npx("vitest", "run")).toMatch(/Tests +4 passed/);

      const path = join(project, "art/title.png");
      const art = PNG.sync.read(readFileSync(path));
      // One wide pixel, from black to white.
      art.data.fill(255, (199 * 320 + 8) * 4, (199 * 320 + 10) * 4);
      writeFileSync(path, PNG.sync.write(art));

      const { status, output } = attempt(project, "npx", "--no", "--", "vitest", "run", "-t", "title");
      expect(status, output).toBe(1);
      expect(output).toContain("title.png: 2 pixels differ, within 2x1 at 8,199\n  8,199 is colour 1, not colour 0");
      const failures = readdirSync(join(project, "__screens__/game.test.ts/__failures__"));
      expect(failures.sort()).toEqual(["title.actual.png", "title.difference.png", "title.expected.png"]);
    }, 300_000);
  });
});
