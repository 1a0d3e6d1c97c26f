// Runs the README and docs: each `retroshot` command, and each `ts` block. A page has a folder of its own, in which its
// blocks run in order. docs-inputs.ts stocks the files that a block names.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { CLI, ROOT, scratch } from "../support/cli.ts";
import { stock } from "./docs-inputs.ts";

const PAGES = ["", "docs/"].flatMap((folder) => readdirSync(join(ROOT, folder)).map((name) => folder + name));
const COMMAND = /^\s*(?:npx )?(retroshot .*)$/gm;
/** These run until they are stopped. */
const ENDLESS = /--watch|^retroshot studio(?!.*--out)/;
/** These may show a failing check, with status 1. */
const JUDGING = /^retroshot (check|diff) /;

function blocksOf(page) {
  const text = readFileSync(join(ROOT, page), "utf8");
  return [...text.matchAll(/^```(\w*)\n([\s\S]*?)^```$|(?:^ {4}retroshot .*\n)+/gm)]
    .map(([indented, language = "sh", code = indented]) => ({ language, code: code.replaceAll("\\\n", "") }))
    .filter(({ language, code }) => language === "ts" || (language === "sh" && code.match(COMMAND)));
}

const pages = PAGES.filter((page) => page.endsWith(".md") && blocksOf(page).length > 0);

/** A project that has the package installed. */
function project() {
  const cwd = scratch();
  const bin = join(cwd, "node_modules/.bin");
  mkdirSync(bin, { recursive: true });
  writeFileSync(join(bin, "retroshot"), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, { mode: 0o755 });
  symlinkSync(ROOT, join(cwd, "node_modules/retroshot"));
  for (const name of ["vitest", "fast-check", "tsx", "@types"]) {
    symlinkSync(join(ROOT, "node_modules", name), join(cwd, "node_modules", name));
  }
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ type: "module" }));
  return { cwd, env: { PATH: `${bin}${delimiter}${process.env.PATH}`, NO_COLOR: "1" }, encoding: "utf8" };
}

async function runCommand(line, options) {
  if (!ENDLESS.test(line)) {
    const { status, stderr } = spawnSync("bash", ["--norc", "-o", "pipefail", "-c", line], options);
    return expect.soft(JUDGING.test(line) ? [0, 1] : [0], `${line}\n${stderr}`).toContain(status);
  }
  // Any free port will do for the one that the page names.
  const child = spawn("bash", ["--norc", "-c", `exec ${line.replace(/--port \d+/, "--port 0")}`], options);
  const ended = once(child, "exit");
  const [output] = await Promise.race([once(child.stdout, "data"), once(child.stderr, "data"), ended]);
  expect.soft(Buffer.isBuffer(output), `${line} ended by itself`).toBe(true);
  expect.soft(String(output), line).not.toMatch(/^retroshot: /);
  child.kill();
  await ended;
}

function runProgram(code, name, options) {
  const file = code.includes('from "vitest"') ? `${name}.test.ts` : `${name}.ts`;
  writeFileSync(join(options.cwd, file), code);
  const args = file.endsWith(".test.ts") ? ["node_modules/vitest/vitest.mjs", "run", file] : ["--import", "tsx", file];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  expect.soft(status, `${code}\n${stdout}${stderr}`).toBe(0);
}

describe("the code runs in", () => {
  test.each(pages)(
    "%s",
    async (page) => {
      const options = project();
      for (const [i, { language, code }] of blocksOf(page).entries()) {
        await stock(options.cwd, page, code);
        if (language === "ts") runProgram(code, `block-${i}`, options);
        else for (const [, line] of code.matchAll(COMMAND)) await runCommand(line, options);
      }
    },
    600_000,
  );
});

test("the `ts` blocks type-check", () => {
  const options = project();
  for (const page of pages) {
    for (const [i, { language, code }] of blocksOf(page).entries()) {
      if (language === "ts") writeFileSync(join(options.cwd, `${page.replace(/\W/g, "-")}-${i}.ts`), code);
    }
  }
  // The sources stand in for the declarations, which only a full build makes.
  const entries = Object.entries(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).exports);
  const paths = entries
    .filter(([, { types }]) => types)
    .map(([name, { types }]) => [name.replace(".", "retroshot"), [join(ROOT, types.replace(/dist\/types|\.d/g, ""))]]);
  const compilerOptions = { paths: Object.fromEntries(paths), rootDir: "/", noUnusedLocals: false };
  const config = {
    extends: join(ROOT, "tsconfig.json"),
    compilerOptions,
    include: ["*.ts", join(ROOT, "src/**/*.d.ts")],
  };
  writeFileSync(join(options.cwd, "tsconfig.json"), JSON.stringify(config));
  const { status, stdout } = spawnSync(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc")], options);
  expect(status, stdout).toBe(0);
});
