// Starts the built studio and a browser. The README's screenshot and the benchmark use it too.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium, type FileChooser, type Page } from "playwright-core";

const BUILT = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = ["chromium", "chromium-browser"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = paths.find((candidate) => existsSync(candidate));
  if (!path) throw new Error("chromium is not on PATH; on Debian, apt-get install chromium");
  return path;
}

export async function startStudio(command = BUILT) {
  const executablePath = findChromium();
  const server = spawn(process.execPath, [command, "studio", "--port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const { value: line } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    const url = /http:\S+/.exec(line)?.[0];
    if (!url) throw new Error("the studio did not start");
    const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    return { url, browser, close: () => browser.close().finally(() => server.kill()) };
  } catch (error) {
    server.kill();
    throw error;
  }
}

/** Waits for the full result of the latest change. */
export function converted(page: Page) {
  return page.waitForSelector('[aria-busy="false"] .stage[data-state="done"]', { state: "attached" });
}

/** Opens files, by path or as `{ name, mimeType, buffer }`, through the Open button. */
export async function openFiles(page: Page, files: Parameters<FileChooser["setFiles"]>[0]) {
  const before = await page.evaluateHandle(() => [...document.querySelectorAll(".stage, body > .alert p")]);
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Open" }).click();
  await (await chooser).setFiles(files);
  await page.waitForFunction(
    (old) => [...document.querySelectorAll(".stage, body > .alert p")].some((part) => !old.includes(part)),
    before,
  );
}
