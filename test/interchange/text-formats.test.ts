import { describe, expect, test } from "vitest";
import { latin1 } from "../../src/binary/bytes.ts";
import { toRgba } from "../../src/picture/pixels.ts";
import { alphaAt, paint } from "../support/pictures.ts";
import { expectSamePixels, formatOf, read, write } from "./support.ts";

const utf8 = (text) => Buffer.from(text);

const SAVED_AS = {
  "plain UTF-8": utf8,
  "UTF-8 with a mark": (text) => utf8(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  CRLF: (text) => utf8(text.replaceAll("\n", "\r\n")),
  CR: (text) => utf8(text.replaceAll("\n", "\r")),
  "upper case": (text) => utf8(text.toUpperCase()),
  "blank lines and comments": (text) => utf8(`\n${text.replaceAll("\n", "  \n\n# a note\n")}`),
};

const PALETTES = {
  gpl: "GIMP Palette\nName: Dusk\nColumns: 2\n 26  43  60\tnight blue\n255 0 171\n",
  "jasc-pal": "JASC-PAL\n0100\n2\n26 43 60\n255 0 171\n",
  hex: "1a2b3c ; night blue\n#ff00ab\n",
  vpl: "# VICE Palette file\n1a 2b 3c 0\nff 00 ab\n",
};

const YZIFORM = `<Begin YZiForm Image Version 0.0.1e>
<Definitions>
1 = 65535, 0, 257
"sky" = 0,514,65535
< = 0,0,0
<Image 3, 2>
<1"sky"
+"#010102020303"1
`;

describe.each(Object.entries(SAVED_AS))("saved with %s", (_, save) => {
  test.each(Object.entries(PALETTES))("%s", async (id, text) => {
    expect(formatOf(id).sniff(save(text))).toMatch(/certain|likely/);
    expect([...(await read(id, save(text))).palette]).toEqual([0x1a2b3c, 0xff00ab]);
  });

  test("yziform", async () => {
    expect(formatOf("yziform").sniff(save(YZIFORM))).toBe("certain");
    const pixels = [
      [0, 0xff0001, 0x0002ff],
      [[0, 0], 0x010203, 0xff0001],
    ];
    expectSamePixels(
      (await read("yziform", save(YZIFORM))).picture,
      paint(3, 2, (x, y) => pixels[y][x]),
    );
  });
});

test.each([
  ["gpl", "GIMP Palette\n1 2 3\n1 2 300\n", 'line 3: "1 2 300" is not a colour'],
  ["gpl", "GIMP Palette\n", "no colours"],
  ["jasc-pal", "JASC-PAL\n0100\n3\n1 2 3\n", "line 3: the file announces 3 colours and has 1"],
  ["hex", "112233\n#12345\n", 'line 2: "#12345" is not a colour'],
  ["hex", "112233\n#12g456\n", 'line 2: "#12g456" is not a colour'],
  ["vpl", "00 00\n", "line 1"],
  ["act", "short", "768 or 772 bytes"],
  ["yziform", YZIFORM.replace("<1", "<2"), 'line 7: the label "2" is not defined'],
  ["yziform", YZIFORM.replace("<1", "<"), "line 7: the row has 2 of its 3 pixels"],
  ["yziform", YZIFORM.replace("3, 2", "3, 4"), "line 6: the picture has 2 of its 4 rows"],
  ["yziform", YZIFORM.replace("514", "70000"), "line 4: a level is above 65535"],
])("%s names the place and the cause of an error", (id, text, message) =>
  expect(read(id, utf8(text))).rejects.toThrow(message),
);

test("a palette's name stays on its line", async () => {
  const bytes = await write("gpl", { frames: [], palette: Uint32Array.of(5) }, { paletteName: "Été\n1 2 3" });
  expect(await read("gpl", bytes)).toMatchObject({ palette: Uint32Array.of(5), options: { paletteName: "Été 1 2 3" } });
});

test("YZiForm labels repeated colours, and gives the rest in place", async () => {
  const picture = paint(4, 1, (x) => [0xff0000, 0xff0000, 0x0000ab, [0, 0]][x]);
  expect(latin1(await write("yziform", picture))).toBe(
    '<Begin YZiForm Image Version 0.0.1e>\n<Definitions>\n1 = 65535,0,0\n<Image 4, 1>\n11"#00000000ABAB"+\n',
  );
  const packed = await write("yziform", picture, { gzip: true });
  const [tag, size] = /^<Begin GZIP Compressed YZiForm Image Size=(\d+)>/.exec(latin1(packed));
  expect(Number(size)).toBe(packed.length - tag.length);
  expect(alphaAt(toRgba((await read("yziform", packed)).picture), 3, 0)).toBe(0);
});
