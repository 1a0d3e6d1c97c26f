import { describe, expect, it } from "vitest";
import { packEscapeRle, unpackEscapeRle } from "../../src/binary/escape-rle.ts";
import { ByteWriter } from "../../src/binary/writer.ts";
import { startTask } from "../../src/core/task.ts";
import { painterFormats } from "../../src/formats/c64/painters.ts";
import { bitmapScreen, fliScreen, noise } from "../c64/screens.ts";
import {
  drawing,
  format,
  join,
  look,
  read,
  readScreen,
  recognised,
  sectionSizes,
  write,
  writeAndRead,
} from "./support.ts";

const multicolor = bitmapScreen("c64-multicolor", 3);
const { bitmap, screenRam, colorRam } = multicolor;
const zeros = (size) => new Uint8Array(size);
const koalaArt = () => write("koala", drawing("c64-multicolor")).finish();

describe("layouts", () => {
  it.each([
    ["koala", "c64-multicolor", [[0, 0x60], bitmap, screenRam, colorRam, [3]]],
    ["art-studio", "c64-hires", [[0, 0x20], bitmap, screenRam, [8], zeros(6)]],
    ["advanced-art-studio", "c64-multicolor", [[0, 0x20], bitmap, screenRam, [8, 3], zeros(14), colorRam]],
    ["doodle", "c64-hires", [[0, 0x5c], screenRam, zeros(24), bitmap, zeros(192)]],
    ["drazpaint", "c64-multicolor", [[0, 0x58], colorRam, zeros(24), screenRam, zeros(24), bitmap, [3]]],
  ])("%s puts each part where the painter has it", (id, mode, parts) => {
    expect(Buffer.from(write(id, { ...multicolor, mode }).finish()).equals(join(...parts))).toBe(true);
  });

  it("gives FLI Graph a background for each line and screens 1024 bytes apart", () => {
    const screen = fliScreen("c64-fli");
    const bytes = write("fli-graph", screen).finish();
    expect(bytes).toHaveLength(17_474);
    expect(bytes.slice(2, 202)).toEqual(screen.backgrounds);
    expect(bytes.slice(1282 + 7 * 1024, 2282 + 7 * 1024)).toEqual(screen.screenRams.slice(7000));
  });

  it("names its sections", () => {
    const sizes = ["load_address 2", "bitmap 8000", "screen 1000", "color 1000", "background 1"];
    expect(sectionSizes(write("koala", multicolor))).toEqual(sizes);
  });

  it("masks the junk above colour RAM and the background", async () => {
    const screen = await readScreen(
      "koala",
      join(
        [0, 0x44],
        bitmap,
        screenRam,
        colorRam.map((color) => color | 0xa0),
        [0xf3],
      ),
    );
    expect(screen).toMatchObject({ colorRam, background: 3 });
  });

  it("takes a missing background for black, and says so", async () => {
    const task = startTask();
    expect((await readScreen("koala", koalaArt().slice(0, -1), {}, task)).background).toBe(0);
    expect(task.notices[0].message).toMatch(/background is missing/);
  });

  it.each(["koala", "koala-packed", "amica-paint", "drazpaint-packed"])("refuses a cut-off %s", async (id) => {
    const bytes = write(id, drawing("c64-multicolor")).finish();
    await expect(read(id, bytes.slice(0, -900))).rejects.toThrow(/offset \d+: .*cut off/);
  });

  it("gives Drazlace's two frames, packed or not", async () => {
    const second = noise(8000, 9);
    const plain = join(write("drazpaint", multicolor).finish(), [0, 1], zeros(189), second);
    const packed = new ByteWriter().u16le(0x5800).latin1("DRAZLACE! 1.0").u8(0xcb);
    packEscapeRle(packed, plain.subarray(2), { escape: 0xcb, order: "count-value" });
    for (const bytes of [plain, packed.finish()]) {
      const { frames, details } = await read("drazlace", bytes);
      expect(frames.map(({ content }) => look(content))).toEqual([
        look(multicolor),
        look({ ...multicolor, bitmap: second }),
      ]);
      expect(details.secondFrameShift).toBe(1);
    }
  });

  it("unpacks an FLI Graph that was packed backwards", async () => {
    const screen = drawing("c64-fli");
    const runs = new ByteWriter();
    packEscapeRle(runs, write("fli-graph", screen).finish().slice(2).reverse(), { escape: 0xbf, order: "count-value" });
    const bytes = join([0xf0, 0x38, 0xbf], runs.finish().reverse());
    expect(recognised(bytes)).toEqual(["fli-graph"]);
    expect(look(await readScreen("fli-graph", bytes))).toBe(look(screen));
  });
});

describe("what a format cannot keep", () => {
  it("keeps white on black in a bare bitmap whichever bit each took", async () => {
    const screen = {
      ...bitmapScreen("c64-hires"),
      screenRam: noise(1000, 2, 4).map((n) => [0x00, 0x01, 0x10, 0x11][n]),
    };
    const bytes = write("hires-bitmap", screen, {}, startTask({ exact: true })).finish();
    expect(look(await readScreen("hires-bitmap", bytes))).toBe(look(screen));
  });

  it.each([
    ["hires-bitmap", bitmapScreen("c64-hires"), /no colours/],
    ["fli-designer", fliScreen("c64-fli"), /backgrounds become black/],
  ])("%s reports it, and stores what it says", async (id, screen, message) => {
    expect(() => write(id, screen, {}, startTask({ exact: true }))).toThrow(message);
    const stored = format(id).storedPart({ frames: [{ content: screen }] }, {});
    expect(look((await writeAndRead(id, screen)).frames[0].content)).toBe(look(stored.frames[0].content));
  });
});

describe("recognition", () => {
  const written = painterFormats
    .filter(({ id, encode }) => encode && id !== "hi-eddi")
    .map(({ id, modes }) => [id, modes[0]]);

  it.each(written)("knows %s at any load address or none", (id, mode) => {
    for (const loadAddress of [undefined, 0x4400, "none"]) {
      expect(recognised(write(id, drawing(mode), { loadAddress }).finish())).toEqual([id]);
    }
  });

  it("leaves both readings where Doodle's size has Hi-Eddi's address", () => {
    expect(recognised(write("hi-eddi", drawing("c64-hires")).finish())).toEqual(["doodle", "hi-eddi"]);
  });

  it.each(["koala", "koala-packed"])("knows %s after XMODEM has padded it", async (id) => {
    const bytes = write(id, drawing("c64-multicolor")).finish();
    const padded = join(bytes, zeros(128 - (bytes.length % 128)).fill(0x1a));
    expect(recognised(padded)).toEqual([id]);
    expect(look(await readScreen(id, padded))).toBe(look(drawing("c64-multicolor")));
  });

  it.each([8002, 9009, 9218, 10_003, 10_018, 10_051, 16_385, 17_474, 6700])(
    "takes no other %i bytes for a picture",
    (size) => {
      const random = noise(size, size);
      const patchy = random.map((byte, i) => (i % 700 < 400 ? 0 : byte));
      const text = join("/* ----====**** all good bookkeepers agree ****====---- */\n\t\tx++;\n".repeat(400)).slice(
        0,
        size,
      );
      for (const bytes of [random, patchy, text, zeros(size)]) expect(recognised(bytes)).toEqual([]);
      for (const bytes of [random, patchy, text]) expect(recognised(join([0, 0x60], bytes.slice(2)))).toEqual([]);
    },
  );

  it("warns when told to read noise", async () => {
    const task = startTask();
    await read("koala", noise(10_003, 1), {}, task);
    expect(task.notices.map(({ message }) => message)).toEqual([expect.stringMatching(/looks like no picture/)]);
  });

  it("does not take a cut-off Koala for a packed one", () => {
    for (let size = 8100; size < 10_000; size += 311)
      expect(recognised(koalaArt().slice(0, size))).not.toContain("koala-packed");
  });
});

describe("escape RLE", () => {
  const data = Uint8Array.of(1, 7, 7, 7, 7, 7, 0xc2, 2, 2);

  it.each([
    [{ escape: 0xfe, order: "value-count" }, [1, 0xfe, 7, 5, 0xc2, 2, 2]],
    [{ escape: 0xc2, order: "count-value", endMark: true }, [1, 0xc2, 5, 7, 0xc2, 1, 0xc2, 2, 2, 0xc2, 0]],
  ])("packs as %o", (coding, expected) => {
    const out = new ByteWriter();
    packEscapeRle(out, data, coding);
    expect([...out.finish()]).toEqual(expected);
  });

  it("takes a count of zero for 256, and stops at the limit", () => {
    const coding = { escape: 9, order: "count-value" };
    expect(unpackEscapeRle(Uint8Array.of(9, 0, 5), 999, coding).data).toHaveLength(256);
    expect(unpackEscapeRle(Uint8Array.of(9, 0, 5, 1), 10, coding)).toMatchObject({ used: 3, data: zeros(10).fill(5) });
  });
});
