import { expect, it } from "vitest";
import { render } from "../../src/modes/render.ts";
import { comparePictures } from "../../src/picture/compare.ts";
import { decode } from "../../src/pipeline/decode.ts";
import { corpusFile, expectedPicture } from "../support/corpus.ts";

it("shows lcd.boot as MAME does", async () => {
  const [{ content }] = (await decode(corpusFile("screens", "lcd.boot"))).frames;
  const difference = comparePictures(render(content), expectedPicture("screens", "lcd.expected.png"));
  expect(difference).toMatchObject({ sameSize: true, pixels: 0 });
});
