import { describe, expect, test } from "vitest";
import { score } from "../../bench/photo/score.ts";
import { COLODORE, PEPTO } from "../../devices/c64/colors.ts";
import { startTask } from "../../src/core/task.ts";
import { approximateAmiga, chooseAmigaPalette } from "../../src/modes/amiga/approximate/index.ts";
import { approximateC64 } from "../../src/modes/c64/approximate/index.ts";
import { approximateCybiko } from "../../src/modes/cybiko/approximate/index.ts";
import { JOBS } from "../../src/modes/jobs.ts";
import { render } from "../../src/modes/render.ts";
import { grey, isRgb12 } from "../../src/picture/color.ts";
import { crop } from "../../src/picture/geometry.ts";
import { alphaOf, toRgba } from "../../src/picture/pixels.ts";
import { DITHERS } from "../../src/quantize/settings.ts";
import { colorAt, paint } from "../support/pictures.ts";
import { colorsIn, detail, poster, scene, settings } from "./support.ts";

const AMIGA_MODES = ["amiga-ocs", "amiga-ehb", "amiga-aga", "amiga-ham6", "amiga-sham", "amiga-ham8"];
const fast = (changes) => settings({ effort: "fast", ...changes });
const toneOf = (source, screen) => score(source, toRgba(render(screen))).tone;

describe("C64", () => {
  const beyondBug = (picture) => crop(toRgba(picture), { x: 24, y: 0, width: 296, height: 200 });

  test("each mode shows a scene, and more colours to a cell show it better", async () => {
    const tones = {};
    for (const mode of ["c64-hires", "c64-afli", "c64-multicolor", "c64-fli"]) {
      tones[mode] = score(beyondBug(scene), beyondBug(render(await approximateC64(mode, scene, fast())))).tone;
      expect(tones[mode], mode).toBeLessThan(12);
    }
    expect(tones["c64-afli"]).toBeLessThan(tones["c64-hires"]);
    expect(tones["c64-fli"]).toBeLessThan(tones["c64-multicolor"]);
  });

  test("the background is the colour that every cell needs, unless it is pinned", async () => {
    const others = [0, 1, 2, 3, 4, 6, 7, 8, 9, 10, 12, 14];
    const picture = paint(320, 200, (x, y) => PEPTO[y % 4 ? others[((x >> 3) + (y >> 3) * 3 + (y % 4)) % 12] : 5]);
    const screen = await approximateC64("c64-multicolor", picture, fast({ palette: PEPTO }));
    expect(screen.background).toBe(5);
    expect(Buffer.compare(toRgba(render(screen, PEPTO)).rgba, picture.rgba)).toBe(0);
    expect((await approximateC64("c64-multicolor", picture, fast({ options: { background: "red" } }))).background).toBe(
      2,
    );
  });

  test("FLI uses its background to carry the picture through the bug's columns", async () => {
    const screen = await approximateC64(
      "c64-fli",
      paint(320, 200, (x) => COLODORE[x < 40 ? 6 : 1]),
      fast(),
    );
    expect(colorsIn(render(screen), 0, 0, 40, 200)).toEqual([COLODORE[6]]);
  });

  test("with every bit pair pinned, no other colour appears", async () => {
    const screen = await approximateC64("c64-hires", scene, fast({ options: { bitPairs: "blue,yellow" } }));
    expect(new Set(render(screen).indices)).toEqual(new Set([6, 7]));
  });

  test("a drawing stays flat, and its small text legible", async () => {
    const shown = toRgba(render(await approximateC64("c64-hires", poster, settings())));
    expect(colorsIn(shown, 130, 100, 40, 24)).toEqual([COLODORE[6]]);
    const whites = (picture) => paint(112, 14, (x, y) => Number(colorAt(picture, x + 16, y + 104) === 0xffffff)).rgba;
    expect(whites(shown)).toEqual(whites(poster));
  });
});

describe("Cybiko", () => {
  const ramp = paint(64, 16, (x) => grey(x * 4));

  test("more shades show a ramp better", async () => {
    const tones = [];
    for (const mode of ["cybiko-xpic", "cybiko", "cybiko-mono"])
      tones.push(toneOf(ramp, await approximateCybiko(mode, ramp, settings())));
    expect(tones).toEqual(tones.toSorted((a, b) => a - b));
    expect(tones[1]).toBeLessThan(2);
  });

  test("a dull panel still gets all four shades, from a coloured source", async () => {
    const palette = Uint32Array.of(0x9cb89c, 0x748c74, 0x4c604c, 0x243424);
    const screen = await approximateCybiko(
      "cybiko",
      paint(64, 16, (x) => x * 0x040400),
      settings({ palette }),
    );
    expect(new Set(render(screen).indices).size).toBe(4);
  });
});

describe.each(AMIGA_MODES)("%s", (mode) => {
  const hamMode = mode.includes("ham");

  test("shows a photo with every dither, in colours that the chipset has", async () => {
    for (const dither of DITHERS) {
      const screen = await approximateAmiga(mode, detail, fast({ dither }));
      expect(toneOf(detail, screen), dither).toBeLessThan(screen.chipset === "aga" ? 2 : 5);
      if (screen.chipset === "ocs") expect(screen.colors.every(isRgb12)).toBe(true);
    }
  });

  test("keeps a flat area in a 12-bit colour flat", async () => {
    const picture = paint(64, 48, (x, y) => (x > 30 ? 0x3399cc : colorAt(detail, x, y)));
    expect(colorsIn(render(await approximateAmiga(mode, picture, settings())), 34, 0, 30, 48)).toEqual([0x3399cc]);
  });

  test("honours locks and the number of colours", async () => {
    const asked = settings({ colors: 8, options: { lock: "0=#0f0,5=#f0f" } });
    const screen = await approximateAmiga(mode, detail, asked);
    for (const colors of [screen.colors, await chooseAmigaPalette(mode, [detail, detail], asked)]) {
      expect([colors.length, colors[0], colors[5]]).toEqual([8, 0x00ff00, 0xff00ff]);
    }
    expect(screen.colorChanges?.filter(({ register }) => register === 0 || register === 5) ?? []).toEqual([]);
  });

  test("uses a given palette as it is", async () => {
    const palette = Uint32Array.of(0xffffff, 0x000000, 0x884488, 0xee8866);
    const screen = await approximateAmiga(mode, detail, fast({ palette }));
    expect(screen.colors).toEqual(palette);
    expect(screen.colorChanges ?? []).toEqual([]);
  });

  test("keeps clear pixels clear, and no others", async () => {
    const picture = paint(64, 48, (x, y) => (Math.hypot(x - 30, y - 20) < 9 ? [0x00ff00, 0] : colorAt(detail, x, y)));
    const screen = await approximateAmiga(mode, picture, fast());
    expect(alphaOf(render(screen))).toEqual(alphaOf(picture));
    expect([screen.transparentIndex, "mask" in screen]).toEqual(hamMode ? [undefined, true] : [0, false]);
  });
});

test("half-bright beats plain registers, and sliced HAM beats HAM", async () => {
  const tone = async (mode) => toneOf(detail, await approximateAmiga(mode, detail, settings()));
  expect(await tone("amiga-ehb")).toBeLessThan(await tone("amiga-ocs"));
  expect(await tone("amiga-sham")).toBeLessThan(await tone("amiga-ham6"));
});

test("sliced HAM leaves the border's register black, sets 12-bit colours, and interlaced pairs its lines", async () => {
  const screen = await approximateAmiga(
    "amiga-sham",
    detail,
    settings({ options: { interlaced: true, chipset: "aga" } }),
  );
  expect(screen.colors[0]).toBe(0);
  expect(screen.colorChanges.length).toBeGreaterThan(100);
  expect(screen.colorChanges.filter(({ line, register, color }) => line % 2 || !register || !isRgb12(color))).toEqual(
    [],
  );
});

test.each(["amiga-ocs", "amiga-ham6"])(
  "best %s is the same from jobs that are cloned and run in any order",
  async (mode) => {
    const picture = crop(detail, { x: 0, y: 0, width: 32, height: 16 });
    let ran = 0;
    const runJobs = async ({ name }, inputs) => {
      const job = JOBS.find((each) => each.name === name);
      ran += inputs.length;
      return inputs
        .toReversed()
        .map((input) => structuredClone(job.run(structuredClone(input))))
        .reverse();
    };
    const elsewhere = await approximateAmiga(mode, picture, settings({ effort: "best", task: startTask({ runJobs }) }));
    expect(ran).toBeGreaterThan(1);
    expect(elsewhere).toEqual(await approximateAmiga(mode, picture, settings({ effort: "best" })));
  },
);

test("a drawing stays flat in a palette that was chosen for several", async () => {
  const palette = await chooseAmigaPalette("amiga-ocs", [poster, detail], fast());
  const shown = render(await approximateAmiga("amiga-ocs", poster, fast({ palette })));
  expect(colorsIn(shown, 60, 156, 60, 10)).toHaveLength(1);
});
