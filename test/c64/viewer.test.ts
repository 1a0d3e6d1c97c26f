import { describe, expect, test } from "vitest";
import { ByteWriter } from "../../src/binary/writer.ts";
import { writeViewer } from "../../src/formats/programs/c64/viewer.ts";
import { decode } from "../../src/pipeline/decode.ts";
import { load, runFrames } from "./programs.ts";
import { bitmapScreen, charScreen, expectedColor, firstDifference, fliScreen } from "./screens.ts";

function viewer(screen) {
  const out = new ByteWriter();
  writeViewer(out, screen);
  return out.finish();
}

const wrongPixel = (machine, screen) => firstDifference(machine.framebuffer(), (x, y) => expectedColor(screen, x, y));

describe("a viewer", () => {
  test.each([
    bitmapScreen("c64-hires"),
    bitmapScreen("c64-multicolor"),
    charScreen("c64-chars"),
    charScreen("c64-chars-multicolor"),
    charScreen("c64-chars-ecm"),
  ])("shows $mode", (screen) => {
    const machine = runFrames(load(viewer(screen)), 12);
    expect(wrongPixel(machine, screen)).toBeUndefined();
    expect(machine.framebuffer(true).indices[0]).toBe(screen.border);
  });

  test.each([
    ["c64-fli", "pal"],
    ["c64-afli", "ntsc"],
  ])("shows all 200 lines of %s on %s, steadily, in a plain border", (mode, model) => {
    const screen = fliScreen(mode);
    const machine = runFrames(load(viewer(screen), { model }), 30);
    const top = model === "pal" ? 32 : 20;
    const expected = (x, y) =>
      x >= 32 && x < 352 && y >= top && y < top + 200 ? expectedColor(screen, x - 32, y - top) : screen.border;
    for (let frame = 0; frame < 4; frame++) {
      expect(firstDifference(runFrames(machine, 1).framebuffer(true), expected)).toBeUndefined();
    }
    expect(wrongPixel(machine, screen)).toBeUndefined();
  });

  test("leaves when space is pressed", () => {
    const machine = runFrames(load(viewer(charScreen("c64-chars"))), 5);
    machine.setControl("space", true);
    expect(new Set(runFrames(machine, 6).framebuffer().indices)).toEqual(new Set([6]));
  });

  test("keeps only the characters in use, and refuses more than fit", () => {
    const screen = charScreen("c64-chars", 1, 40, 25, 600);
    expect(() => viewer(screen)).toThrow(/different characters, and a C64 shows 256/);
    screen.cells = screen.cells.map((cell) => 400 + (cell % 200));
    expect(wrongPixel(runFrames(load(viewer(screen)), 6), screen)).toBeUndefined();
  });

  test("refuses a map that is not one screen", () => {
    expect(() => viewer(charScreen("c64-chars", 1, 80, 25))).toThrow(/80x25; choose a part with --crop/);
  });

  test("reads back as the screen that it was made from", async () => {
    const screen = bitmapScreen("c64-multicolor");
    const { frames, format } = await decode(viewer(screen));
    expect(format).toBe("prg");
    expect(frames[0].content).toEqual(screen);
  });
});
