// How long the built studio takes, in Chromium, from a change to its draft and to its full result.
import type { Page } from "playwright-core";
import { converted, startStudio } from "../test/browser/studio.ts";

const MODES = [
  ["Cybiko", "cybiko"],
  ["C64", "c64-multicolor"],
  ["C64", "c64-fli"],
  ["C64", "c64-chars-multicolor"],
  ["Amiga", "amiga-ocs"],
  ["Amiga", "amiga-aga"],
  ["Amiga", "amiga-ham6"],
  ["Amiga", "amiga-ham8"],
];
const CHANGES = 5;
/** By now the full conversion of the last change has started. */
const INTERRUPT_AFTER_MILLISECONDS = 150;

const median = (values: number[]): number => Math.round(values.sort((a, b) => a - b)[values.length >> 1]);

/** Moves the brightness slider, and gives the milliseconds until the stage is in a state. */
function timeChange(page: Page, value: number, state: "draft" | "done"): Promise<number> {
  return page.evaluate(
    ([value, state]) =>
      new Promise<number>((resolve) => {
        const stage = document.querySelector(".stage") as HTMLElement;
        const slider = document.querySelector("#brightness") as HTMLInputElement;
        const start = performance.now();
        Object.assign(slider, { value }).dispatchEvent(new Event("input"));
        new MutationObserver((_, observer) => {
          if (stage.dataset.state !== state) return;
          observer.disconnect();
          resolve(performance.now() - start);
        }).observe(stage, { attributes: true });
      }),
    [value, state] as const,
  );
}

export async function run(): Promise<void> {
  const { url, browser, close } = await startStudio();
  try {
    const page = await browser.newPage();
    await page.goto(url);
    console.log(
      "| mode | draft, ms | draft that cancels a conversion, ms | full result, ms |\n| --- | ---: | ---: | ---: |",
    );
    for (const [device, mode] of MODES) {
      await page.getByRole("radio", { name: device }).check();
      await page.selectOption("#mode", mode);
      const [idle, cancelling, full]: number[][] = [[], [], []];
      for (let i = 0; i < CHANGES; i++) {
        await converted(page);
        idle.push(await timeChange(page, 0.05, "draft"));
        await page.waitForTimeout(INTERRUPT_AFTER_MILLISECONDS);
        cancelling.push(await timeChange(page, 0.1, "draft"));
        await converted(page);
        full.push(await timeChange(page, 0, "done"));
      }
      console.log(`| ${mode} | ${[idle, cancelling, full].map(median).join(" | ")} |`);
    }
  } finally {
    await close();
  }
}
