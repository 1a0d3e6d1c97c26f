// Draws the pictures in fixtures/art.
import { writeFileSync } from "node:fs";
import { drawGradient } from "./gradient.mjs";
import { drawPoster } from "./poster.mjs";
import { drawSunset } from "./sunset.mjs";

for (const [name, draw] of Object.entries({ sunset: drawSunset, poster: drawPoster, gradient: drawGradient })) {
  writeFileSync(new URL(`../../fixtures/art/${name}.png`, import.meta.url), draw());
}
