import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.cjs");

/** Runs the built command. */
export function retroshot(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { maxBuffer: 1 << 28, ...options });
  return { status, bytes: stdout, stdout: String(stdout), stderr: String(stderr) };
}

/** An empty folder that lasts for the current test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "retroshot-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
