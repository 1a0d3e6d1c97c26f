// Runs a boot image in Debian's MAME, behind a boot ROM of our own.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ByteWriter } from "../../src/binary/writer.ts";
import { inScratchFolder } from "./toolchain.ts";

export const MAME = process.env.MAME ?? "/usr/games/mame";

const FLAGS = "-noreadconfig -rompath . -snapshot_directory . -video none -sound none -nothrottle".split(" ");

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

const script = (frames: number): string => `local frames, start = 0, os.clock()
emu.register_frame_done(function()
  frames = frames + 1
  if frames ~= ${frames} then return end
  local file = io.open("seconds", "w")
  file:write(os.clock() - start)
  file:close()
  manager.machine.screens[":screen"]:snapshot("shot.png")
  manager.machine:exit()
end)`;

/** Gives the last frame as a PNG, and the processor time that the frames took. */
export function runInMame(image: Uint8Array, frames: number): { png: Buffer; seconds: number } {
  return inScratchFolder((cwd) => {
    mkdirSync(join(cwd, "cybikoxt"));
    writeFileSync(join(cwd, "cybikoxt/cyrom150.bin"), bootRom(image.length));
    writeFileSync(join(cwd, "cybikoxt/cyos_v1508.bin"), Buffer.concat([image], 0x80000));
    writeFileSync(join(cwd, "shot.lua"), script(frames));
    // A time limit also skips the warning about our ROMs' checksums. MAME may crash as it leaves, so its files count.
    const { error } = spawnSync(
      MAME,
      ["cybikoxt", ...FLAGS, "-seconds_to_run", "200", "-autoboot_script", "shot.lua"],
      {
        cwd,
        env: { ...process.env, SDL_VIDEODRIVER: "dummy" },
        timeout: 120_000,
      },
    );
    if (error) throw error;
    return { png: readFileSync(join(cwd, "shot.png")), seconds: Number(readFileSync(join(cwd, "seconds"), "utf8")) };
  });
}
