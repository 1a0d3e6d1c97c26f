import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { meanScore, score } from "../../bench/photo/score.ts";
import { PHOTOS, TARGETS } from "../../bench/photo/targets.ts";
import { convert } from "../../src/index.ts";
import { corpusPath } from "../support/corpus.ts";
import { fromPng } from "../support/pictures.ts";

/** Tone and pixel at normal effort. The targets leave room to slip, so these hold what was reached, within 2%. */
const REACHED = {
  cybiko: [1.04, 10.17],
  "c64-hires": [9.02, 20.02],
  "c64-multicolor": [7.83, 20.04],
  "c64-fli": [8.25, 20.16],
  "c64-afli": [9.7, 21.18],
  "amiga-ocs": [2.02, 5.99],
  "amiga-ehb": [1.53, 5.46],
  "amiga-aga": [0.48, 1.85],
  "amiga-ham6": [0.89, 5.29],
  "amiga-sham": [0.78, 4.93],
  "amiga-ham8": [0.45, 1.93],
};
const SLACK = 1.02;

const photoPath = (photo, source) => corpusPath("../quality/photos", `${photo}.${source}.png`);
const scores = new Map();

async function scoreOne(photo, mode, options) {
  const key = JSON.stringify([photo, mode, options]);
  if (!scores.has(key)) {
    const bytes = readFileSync(photoPath(photo, TARGETS.find((target) => target.mode === mode).source));
    scores.set(key, score(fromPng(bytes), fromPng((await convert(bytes, { format: "png", mode, ...options })).bytes)));
  }
  return scores.get(key);
}

async function scoreAll(mode, options = {}) {
  const each = [];
  for (const photo of PHOTOS) each.push(await scoreOne(photo, mode, options));
  return meanScore(each);
}

test("our measure agrees with the one that the peers were scored by", async () => {
  const tool = (name) => import(pathToFileURL(corpusPath("../tools", name)).href);
  const [{ score: theirScore }, { readPng }] = [await tool("score.mjs"), await tool("picture.mjs")];
  const paths = [photoPath("kodak05", "full"), photoPath("kodak05", "wide")];
  const ours = score(...paths.map((path) => fromPng(readFileSync(path))));
  const theirs = theirScore(...paths.map((path) => readPng(path)));
  expect(theirs.tone).toBeGreaterThan(0.1);
  expect(ours.tone).toBeCloseTo(theirs.tone, 6);
  expect(ours.pixel).toBeCloseTo(theirs.pixel, 6);
});

describe.each(TARGETS)("$mode", ({ mode }) => {
  test("has not slipped", async () => {
    const { tone, pixel } = await scoreAll(mode);
    expect(tone).toBeLessThan(REACHED[mode][0] * SLACK);
    expect(pixel).toBeLessThan(REACHED[mode][1] * SLACK);
  });

  test("scores better at best effort", async () => {
    const [normal, best] = [await scoreOne("kodak23", mode, {}), await scoreOne("kodak23", mode, { effort: "best" })];
    expect(best.tone).toBeLessThan(normal.tone);
    expect(best.pixel).toBeLessThan(normal.pixel * SLACK);
  });
});

describe.each(TARGETS.filter(({ quality }) => quality))("$mode", ({ mode, quality }) => {
  test("meets its targets", async () => {
    const { tone, pixel } = await scoreAll(mode);
    expect(tone).toBeLessThanOrEqual(quality.tone);
    expect(pixel).toBeLessThanOrEqual(quality.pixel);
  });

  test("beats the best peer's tone at fast effort", async () => {
    expect((await scoreAll(mode, { effort: "fast" })).tone).toBeLessThan(quality.peerTone);
  });

  test("beats the best peer undithered", async () => {
    expect((await scoreAll(mode, { dither: "none" })).pixel).toBeLessThan(quality.peerUndithered);
  });
});

test.each([
  ["amiga-ehb", "amiga-ocs"],
  ["amiga-sham", "amiga-ham6"],
])("%s beats %s on every photo", async (better, worse) => {
  for (const photo of PHOTOS) {
    const [a, b] = [await scoreOne(photo, better, {}), await scoreOne(photo, worse, {})];
    expect(a.tone, photo).toBeLessThan(b.tone);
    expect(a.pixel, photo).toBeLessThan(b.pixel);
  }
});
