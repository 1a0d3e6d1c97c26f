import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { startTask } from "../../src/core/task.ts";
import { listModes } from "../../src/modes/registry.ts";
import { indexedPicture } from "../../src/picture/picture.ts";
import { isNumbered } from "../../src/pipeline/outputs.ts";
import { planConversion } from "../../src/pipeline/plan.ts";
import { candidateFormats } from "../../src/pipeline/target.ts";
import { commandLine, manifestEntry, quote } from "../../src/studio/model/command-line.ts";
import { draftOf } from "../../src/studio/model/draft.ts";
import { asPath, memberPath, stemOf } from "../../src/studio/model/files.ts";
import { recipeFor } from "../../src/studio/model/recipe.ts";
import { settingsFor, withFormat, withMode } from "../../src/studio/model/settings.ts";
import { fittingFormats } from "../../src/studio/model/targets.ts";

const PHOTO = { subject: "picture", format: "png", largePhoto: true, usedPalette: false };
const ART = { ...PHOTO, largePhoto: false };
const dot = { content: indexedPicture(1, 1, Uint8Array.of(0), Uint32Array.of(0)) };

describe("settings", () => {
  test("a photograph is fitted to the screen, and art keeps its size", () => {
    expect(settingsFor(PHOTO)).toMatchObject({ mode: "c64-multicolor", format: "koala", options: { fit: "contain" } });
    expect(settingsFor(ART).options.fit).toBeUndefined();
  });

  test("a new file keeps the mode and dither, but not the crop", () => {
    const last = { mode: "amiga-ehb", format: "adf", options: { dither: "bayer4", crop: "0,0,8,8" }, set: {} };
    expect(settingsFor(ART, last)).toEqual({
      mode: "amiga-ehb",
      format: "ilbm",
      options: { dither: "bayer4" },
      set: {},
    });
    expect(settingsFor({ ...ART, subject: "animation" }, last).format).toBe("anim");
    expect(settingsFor({ ...ART, mode: "c64-fli" }, last)).toMatchObject({ mode: "c64-fli", format: "png" });
  });

  test("a native font starts as a sheet, which a format of many pictures has no need of", () => {
    const font = { ...ART, subject: "pictures", mode: "cybiko-mono" };
    const sheet = settingsFor(font);
    expect(sheet).toMatchObject({ format: "png", options: { columns: 16 } });
    expect(withFormat(sheet, "cybiko-font", font).options.columns).toBeUndefined();
  });

  test("another device drops what it would refuse", () => {
    const amiga = {
      mode: "amiga-ocs",
      format: "ilbm",
      palette: "lcd",
      options: { colors: 8 },
      set: { lock: "0=#000" },
    };
    const recipe = recipeFor("a.png", "png", withMode(amiga, "c64-hires", ART));
    expect(recipe).toEqual({ input: "a.png", output: "a.art", options: { mode: "c64-hires" }, set: {} });
  });

  test("a chosen format outlasts a mode that it also holds, and its options go with it", () => {
    const tiff = { mode: "c64-hires", format: "tiff", options: {}, set: { compression: "lzw", border: "red" } };
    expect(withMode(tiff, "c64-fli", ART)).toMatchObject({ format: "tiff", set: tiff.set });
    expect(withFormat(tiff, "bmp", ART).set).toEqual({ border: "red" });
  });
});

describe("recipes", () => {
  test("every format on offer is the one that the command would write", () => {
    for (const mode of [undefined, ...listModes().map(({ id }) => id)]) {
      for (const { id } of fittingFormats("picture", mode)) {
        const { output, options: named } = recipeFor("a.png", "png", { mode, format: id, options: {}, set: {} });
        const options = { ...named, output };
        const plan = planConversion({ frames: [dot] }, candidateFormats(options, "png"), {
          options,
          task: startTask(),
        });
        expect([plan.writer.format.id, plan.mode?.id]).toEqual([id, mode]);
      }
    }
  });

  test("the output never has the input's name", () => {
    const settings = { mode: "cybiko", format: "png", options: {}, set: {} };
    expect(recipeFor("Title.PNG", "png", settings).output).toBe("Title-cybiko.png");
  });

  test("any name gives a stem that is no flag, path or pattern", () => {
    const names = fc.array(fc.constantFrom("-", ".", "/", "\\", ":", "{frame}", "%d", " ", "é", "a", "\n"));
    fc.assert(
      fc.property(names, (parts) => {
        const stem = stemOf(parts.join(""));
        expect(stem).toMatch(/^[^-./\\:][^/\\:\n]*$/);
        expect(isNumbered(`${stem}.png`)).toBe(false);
      }),
    );
  });

  test("names that the command would misread become paths", () => {
    expect(["-a.png", "!a.png", "pepto", "a.png"].map(asPath)).toEqual(["./-a.png", "./!a.png", "./pepto", "a.png"]);
    const names = ["a", "a", "", "#0"];
    expect(names.map((_, i) => memberPath("x.gob", names, i))).toEqual(["x.gob:a", "x.gob:#1", "x.gob:#2", "x.gob:#3"]);
  });

  const recipe = {
    input: "my art.png",
    output: "a.kla",
    options: { ditherStrength: 0.5, exact: true },
    set: { loadAddress: "$4400" },
  };

  test("as a command and as a manifest's entry", () => {
    expect(commandLine("convert", recipe, "posix")).toBe(
      "retroshot convert 'my art.png' a.kla --dither-strength 0.5 --exact --set 'loadAddress=$4400'",
    );
    expect(JSON.parse(manifestEntry(recipe))).toEqual({
      input: "my art.png",
      output: "a.kla",
      ...recipe.options,
      set: recipe.set,
    });
  });

  test("a shell reads back any quoted word", () => {
    const words = fc.sample(fc.string({ unit: fc.constantFrom(..."a '\"\\$`*?~#!;&|<>(){}[]=\n\té-") }), 300);
    const line = `printf '%s\\0' ${words.map((word) => quote(word, "posix")).join(" ")}`;
    expect(execFileSync("sh", ["-c", line], { encoding: "utf8" }).split("\0")).toEqual([...words, ""]);
  });

  test("PowerShell has rules of its own", () => {
    const quoted = ["it's ’", "0,0,8,8", "-0.5", "--mode"].map((word) => quote(word, "powershell"));
    expect(quoted).toEqual(["'it''s ’’'", "'0,0,8,8'", "'-0.5'", "--mode"]);
  });
});

describe("drafts", () => {
  const withOptions = (options) => ({ input: "a.png", output: "a.kla", options, set: {} });

  test("of an animation are of the chosen frame alone", () => {
    const frames = [dot, { ...dot, name: "second" }];
    const { document, recipe } = draftOf({ document: { frames }, scale: 1 }, withOptions({ frame: 1 }));
    expect([document.frames, recipe.options.frame]).toEqual([[frames[1]], undefined]);
  });

  test("come from a smaller copy only where the result has a size of its own", () => {
    const source = { document: { frames: [dot] }, scale: 0.25 };
    const fitted = draftOf(source, withOptions({ mode: "amiga-ocs", fit: "cover", crop: "40,80,400,2" }));
    expect(fitted.recipe.options.crop).toBe("10,20,100,1");
    expect(draftOf(source, withOptions({ mode: "amiga-ocs" }))).toBeUndefined();
  });
});
