import { describe, expect, it } from "vitest";
import { ByteReader } from "../../src/binary/reader.ts";
import { readViewerLabel } from "../../src/capture/amiga/viewer-label.ts";
import { startTask } from "../../src/core/task.ts";
import { largestFor } from "../../src/formats/programs/amiga/sizes.ts";
import { viewerDisk } from "../../src/formats/programs/amiga/viewer.ts";
import { amigaProgramFormats } from "../../src/formats/programs/amiga.ts";
import { renderAmiga } from "../../src/modes/amiga/render.ts";
import { colorsOf } from "../../src/picture/pixels.ts";
import { patternScreen } from "../support/amiga-screens.ts";

const [adf] = amigaProgramFormats;
const changing = (height, registers, color) => ({
  colorChanges: Array.from({ length: height * registers }, (_, i) => ({
    line: Math.floor(i / registers),
    register: i % registers,
    color: color(i),
  })),
});
const rgb12 = (i) => ((i * 0x030507) & 0x0f0f0f) * 17;

describe("the viewer disk", () => {
  it.each([
    ["one pixel", false, patternScreen("amiga-ocs", 1, 1, 1)],
    ["odd sizes in interlaced hires", false, patternScreen("amiga-ocs", 3, 33, 17, { hires: true, interlaced: true })],
    ["five planes of HAM", false, patternScreen("amiga-ham6", 5, 40, 9)],
    ["interlaced SHAM", false, patternScreen("amiga-sham", 6, 320, 300)],
    ["narrow SHAM", false, patternScreen("amiga-sham", 6, 50, 280)],
    ["hires with colour changes", false, patternScreen("amiga-ocs", 4, 640, 20, changing(20, 16, rgb12))],
    ["32 colours in hires", true, patternScreen("amiga-ocs", 5, 400, 8)],
    ["six plain planes", true, patternScreen("amiga-aga", 6, 64, 8)],
    ["24-bit half-bright", true, patternScreen("amiga-ehb", 6, 64, 8, { chipset: "aga" })],
    ["24-bit HAM6", true, patternScreen("amiga-ham6", 6, 64, 8, { chipset: "aga" })],
    ["seven planes of HAM8", true, patternScreen("amiga-ham8", 7, 64, 8)],
    [
      "24-bit colour changes",
      true,
      patternScreen(
        "amiga-aga",
        8,
        320,
        8,
        changing(8, 3, (i) => (i * 0x13579b) & 0xffffff),
      ),
    ],
  ])("shows %s", async (_, aga, screen) => {
    const disk = viewerDisk(screen, startTask());
    expect([adf.sniff(disk), readViewerLabel(disk).aga]).toEqual(["certain", aga]);
    const { content } = (await adf.decode(new ByteReader(disk), {}, startTask())).frames[0];
    const expected = colorsOf(renderAmiga(screen));
    expect([content.width, content.height]).toEqual([screen.width, screen.height]);
    expect(colorsOf(content).findIndex((color, i) => color !== expected[i])).toBe(-1);
  });

  it("refuses what a monitor or the copper cannot show", () => {
    expect(() => viewerDisk(patternScreen("amiga-ocs", 1, 705, 8), startTask())).toThrow(/cannot show 705x8.*704x560/);
    const screen = patternScreen("amiga-ocs", 5, 352, 8);
    expect(() =>
      viewerDisk({ ...screen, chipset: "aga", ...changing(8, 32, (i) => i * 0x010203) }, startTask()),
    ).toThrow(/row 1 in time/);
  });

  it("keeps large art whole only where its mode's own Amiga can show it", () => {
    const art = (depth) => renderAmiga(patternScreen("amiga-aga", depth, 640, 8, { chipset: "aga" }));
    const widths = [
      largestFor(art(4), "amiga-ocs"),
      largestFor(art(5), "amiga-ocs"),
      largestFor(art(4), "amiga-ham6"),
      largestFor(art(8), "amiga-ham8"),
    ];
    expect(widths.map(({ width }) => width)).toEqual([704, 320, 320, 704]);
  });
});
