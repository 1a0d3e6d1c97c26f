// Makes fixtures/cybiko/pattern.pic, and viewer.mame.png by running that picture's viewer in Debian's MAME:
//   npx tsx scripts/cybiko-mame.ts
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PNG } from "pngjs";
import { packPixels } from "../src/binary/packed-pixels.ts";
import { ByteWriter } from "../src/binary/writer.ts";
import type { CybikoScreen } from "../src/modes/cybiko/screen.ts";
import { encode } from "../src/pipeline/encode.ts";

const MAME = process.env.MAME ?? "/usr/games/mame";

/** MAME's four shades at the viewer's levels, and ours. */
const GREYS = new Map([
  [255, 255],
  [172, 170],
  [82, 85],
  [0, 0],
]);

/** Rings around a point off centre, so that no flip or shift looks the same. */
function pattern(): CybikoScreen {
  const values = Uint8Array.from(
    { length: 16_000 },
    (_, i) => ((((i % 160) - 53) ** 2 + (Math.floor(i / 160) - 31) ** 2) >> 6) & 3,
  );
  return { mode: "cybiko", width: 160, height: 100, data: packPixels(values, 160, 100, 2) };
}

/** A boot ROM that copies an image from flash to RAM and starts it. */
function bootRom(imageSize: number): Uint8Array {
  const rom = new ByteWriter().u32be(0x200).fill(0x200 - 4);
  rom.u16be(0x7a07).u32be(0xfffc00); // mov.l #$FFFC00,sp
  rom.u16be(0x7a05).u32be(0x600000); // mov.l #$600000,er5
  rom.u16be(0x7a06).u32be(0x480000); // mov.l #$480000,er6
  rom.u16be(0x7904).u16be(imageSize); // mov.w #size,r4
  rom.u32be(0x7bd4598f); // eepmov.w
  rom.u32be(0x01006b20).u32be(0x480004); // mov.l @$480004,er0
  rom.u16be(0x5900); // jmp @er0
  return rom.fill(0x8000 - rom.length).finish();
}

const SNAPSHOT_SCRIPT = `local frames = 0
emu.register_frame_done(function()
  frames = frames + 1
  if frames == 30 then manager.machine.screens[":screen"]:snapshot("shot.png") end
end)`;

function screenInMame(image: Uint8Array): Buffer {
  const cwd = mkdtempSync(join(tmpdir(), "retroshot-mame-"));
  try {
    mkdirSync(join(cwd, "cybikoxt"));
    writeFileSync(join(cwd, "cybikoxt/cyrom150.bin"), bootRom(image.length));
    writeFileSync(join(cwd, "cybikoxt/cyos_v1508.bin"), Buffer.concat([image], 0x80000));
    writeFileSync(join(cwd, "shot.lua"), SNAPSHOT_SCRIPT);
    const flags =
      "-noreadconfig -rompath . -snapshot_directory . -video none -sound none -nothrottle -seconds_to_run 1";
    // MAME may crash as it leaves, so its picture is what counts.
    const { error } = spawnSync(MAME, ["cybikoxt", ...flags.split(" "), "-autoboot_script", "shot.lua"], {
      cwd,
      env: { ...process.env, SDL_VIDEODRIVER: "dummy" },
      timeout: 120_000,
    });
    if (error) throw error;
    return readFileSync(join(cwd, "shot.png"));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const screen = pattern();
const shot = PNG.sync.read(screenInMame((await encode(screen, { format: "cybiko-boot" })).bytes));
shot.data.forEach((shade, i) => {
  const grey = GREYS.get(shade);
  if (grey === undefined) throw new Error(`MAME shows the unexpected shade ${shade}`);
  shot.data[i] = grey;
});
writeFileSync("fixtures/cybiko/pattern.pic", (await encode(screen, { format: "cybiko-pic" })).bytes);
writeFileSync("fixtures/cybiko/viewer.mame.png", PNG.sync.write(shot, { colorType: 0 }));
