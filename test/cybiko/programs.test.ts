import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { sameValues } from "../../src/binary/bytes.ts";
import { packCybikoLz } from "../../src/binary/cybiko-lz.ts";
import { ByteWriter } from "../../src/binary/writer.ts";
import { readBootImage } from "../../src/capture/cybiko/boot-image.ts";
import { startTask } from "../../src/core/task.ts";
import { render } from "../../src/modes/render.ts";
import { comparePictures } from "../../src/picture/compare.ts";
import { decode } from "../../src/pipeline/decode.ts";
import { encode } from "../../src/pipeline/encode.ts";
import { launch, loadProgram } from "../../src/pipeline/launch.ts";
import { member, writeArchive } from "./call-format.ts";
import { bytesOf, runFrames } from "./machine-code.ts";

const fixture = (name) => new Uint8Array(readFileSync(`fixtures/cybiko/${name}`));
const pictureOf = async (bytes) => render((await decode(bytes)).frames[0].content);
const machineOf = async (bytes, options = {}) => (await loadProgram(bytes, options, startTask())).machine;

describe("boot images", () => {
  const plain = bytesOf("1234abcd 00480008 0000 0000 0000 40fe");
  const wrap = (kind, stored, size = plain.length) =>
    new ByteWriter().bytes([kind, 0xc0, 0xff, 0xab]).u32be(stored.length).u32be(size).bytes(stored).finish();
  const packed = wrap(2, packCybikoLz(plain));

  function scrambled(bytes) {
    let key = 0x1649b442n;
    const masked = bytes.map((byte) => {
      key = (key * 0x343fdn + 0x269ec3n) % 2n ** 32n;
      return byte ^ Number(key >> 16n);
    });
    return wrap(0xff, masked, bytes.length);
  }

  it.each([
    ["plain", plain],
    ["LZSS", wrap(1, bytesOf("ff 1234abcd00480008 0d 00 0102 40fe"))],
    ["the archives' LZ", packed],
    ["scrambled", scrambled(plain)],
    ["packed, then scrambled", scrambled(packed)],
  ])("are read %s", (_, bytes) => {
    expect(readBootImage(bytes, startTask())).toEqual({ image: plain, entry: 0x480008 });
  });

  it.each([
    ["cut off", packed.slice(0, -1), /ends early/],
    ["too large", wrap(2, [0], 0x180001), /does not fit/],
    ["copying from nowhere", wrap(1, bytesOf("00 0100")), /outside the data/],
    ["wrapping something else", scrambled(new Uint8Array(9)), /not a Cybiko boot image/],
    ["linked elsewhere", bytesOf("1234abcd 00200008 40fe"), /\$200008 is not in the image/],
  ])("are refused when %s", (_, bytes, message) => {
    expect(() => readBootImage(bytes, startTask())).toThrow(message);
  });

  it("get the user's firmware, or a word if the folder has none", async () => {
    const folder = (name) => ({ list: () => [name], read: () => new Uint8Array(0x8000).fill(7) });
    expect((await machineOf(plain, { roms: folder("CYROM150.BIN") })).peek(0x8000)).toBe(7);
    await expect(machineOf(plain, { roms: folder("kernal") })).rejects.toThrow(/cyrom150.bin/);
  });
});

describe("dumps", () => {
  const ram = new Uint8Array(0x40000).fill(0xff, 100, 140);
  const blackLines = async (set) => {
    const { indices } = runFrames(await machineOf(ram, { name: "memory.bin", set }), 1).framebuffer();
    return [indices.indexOf(3) / 160, (indices.lastIndexOf(3) + 1) / 160];
  };

  it("are shown from an offset, either way up", async () => {
    expect(await blackLines({ offset: "$64" })).toEqual([0, 1]);
    expect(await blackLines({ offset: 100, bottomUp: true })).toEqual([99, 100]);
  });

  it("need an offset that leaves room for a screen", async () => {
    await expect(blackLines({})).rejects.toThrow(/offset=N/);
    await expect(blackLines({ offset: 0x3ffff })).rejects.toThrow(/ends early/);
  });
});

it("refuses an application, and points to its pictures", async () => {
  await expect(launch(writeArchive([member("main.e", [1])]))).rejects.toThrow(/CyOS.*archive extract/);
});

it("shows what MAME does for a program that uses timers and DMA", async () => {
  const [ours, theirs] = [await pictureOf(fixture("chips.boot")), await pictureOf(fixture("chips.mame.png"))];
  expect(comparePictures(ours, theirs)).toMatchObject({ sameSize: true, pixels: 0 });
});

describe("the viewer", () => {
  it("shows here what it shows in MAME", async () => {
    const { bytes } = await encode(await decode(fixture("pattern.pic")), { format: "boot" });
    expect(comparePictures(await pictureOf(bytes), await pictureOf(fixture("viewer.mame.png"))).pixels).toBe(0);
  });

  it("shows a one-bit screen in black and white", async () => {
    const screen = { mode: "cybiko-mono", width: 160, height: 100, data: new Uint8Array(2000).map((_, i) => i) };
    const { indices } = await pictureOf((await encode(screen, { format: "boot" })).bytes);
    expect(
      sameValues(
        indices,
        render(screen).indices.map((bit) => bit * 3),
      ),
    ).toBe(true);
  });
});
