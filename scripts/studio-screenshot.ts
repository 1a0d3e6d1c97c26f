// Makes docs/images/studio.png from the built studio: node scripts/build.mjs && npx tsx scripts/studio-screenshot.ts
import { converted, startStudio } from "../test/browser/studio.ts";

const OUTPUT = "docs/images/studio.png";

const { url, browser, close } = await startStudio();
try {
  const page = await browser.newPage({ viewport: { width: 1660, height: 820 }, colorScheme: "dark" });
  await page.goto(url);
  await converted(page);
  await page.locator(".screen .surface").hover({ position: { x: 186, y: 90 } });
  await page.screenshot({ path: OUTPUT });
} finally {
  await close();
}
