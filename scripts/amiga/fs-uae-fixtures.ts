// Makes fixtures/amiga again: each test program's disk, and FS-UAE's screenshot of it and of each viewer.
//   xvfb-run -a npx tsx scripts/amiga/fs-uae-fixtures.ts [NAME...]
// It needs Debian's fs-uae, xvfb, xdotool, libgl1-mesa-dri and binutils-m68k-linux-gnu, but no Kickstart.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { PNG } from "pngjs";
import { gzip } from "../../src/binary/zlib.ts";
import { readViewerLabel } from "../../src/capture/amiga/viewer-label.ts";
import { startTask } from "../../src/core/task.ts";
import { viewerDisk } from "../../src/formats/programs/amiga/viewer.ts";
import { VIEWERS } from "../../test/support/amiga-screens.ts";
import { assemble, repositoryPath } from "./assemble.ts";
import { testDisk } from "./test-disks.ts";

const SECONDS_BETWEEN_SHOTS = 3;
const MOST_SHOTS = 100;

function pressScreenshotKey(pid: number): void {
  const xdotool = (...args: string[]): string => execFileSync("xdotool", args, { encoding: "utf8" }).trim();
  const window = xdotool("search", "--sync", "--pid", String(pid)).split("\n").at(-1) ?? "";
  xdotool("mousemove", "640", "512", "windowfocus", window, "key", "F5");
}

/** FS-UAE cannot stop at a frame, so this takes screenshots until two in a row show the same picture. */
async function screenshot(disk: Uint8Array, model: string): Promise<PNG> {
  const folder = mkdtempSync(join(tmpdir(), "retroshot-fs-uae-"));
  const shots = join(folder, "shots");
  mkdirSync(shots);
  writeFileSync(join(folder, "test.adf"), disk);
  const settings = {
    base_dir: folder,
    amiga_model: model,
    kickstart_file: "internal",
    warp_mode: 1,
    floppy_drive_0: join(folder, "test.adf"),
    floppy_drive_speed: 0,
    floppy_drive_volume: 0,
    screenshots_output_dir: shots,
    screenshots_output_mask: 1,
    keyboard_key_f5: "action_screenshot",
    window_width: 94,
    window_height: 72,
  };
  const env = { ...process.env, ALSOFT_DRIVERS: "null", SDL_AUDIODRIVER: "dummy", LIBGL_ALWAYS_SOFTWARE: "1" };
  const emulator = spawn(
    "fs-uae",
    Object.entries(settings).map(([name, value]) => `--${name}=${value}`),
    { env, stdio: "ignore" },
  );
  try {
    for (let shot = 0; shot < MOST_SHOTS; shot++) {
      await sleep(1000 * SECONDS_BETWEEN_SHOTS);
      // The newest file may still be half written.
      const [earlier, later] = readdirSync(shots)
        .sort()
        .slice(-3, -1)
        .map((name) => PNG.sync.read(readFileSync(join(shots, name))));
      if (later?.data.equals(earlier.data) && !isBlank(later)) return later;
      pressScreenshotKey(emulator.pid ?? 0);
    }
    throw new Error("FS-UAE never showed a still picture");
  } finally {
    emulator.kill("SIGKILL");
    await once(emulator, "exit");
    rmSync(folder, { recursive: true });
  }
}

/** Looks at the middle of the screen, since the edges of a blank one are blacker than the rest. */
function isBlank({ width, height, data }: PNG): boolean {
  const colors = new Set<number>();
  for (let y = height >> 2; y < 0.75 * height; y++) {
    for (let x = width >> 2; x < 0.75 * width; x++) colors.add(data.readUInt32BE(4 * (y * width + x)));
  }
  return colors.size === 1;
}

const programs = readdirSync(repositoryPath("fixtures/amiga/programs")).flatMap(
  (file) => /^(.*)\.s$/.exec(file)?.[1] ?? [],
);
writeFileSync(repositoryPath("fixtures/amiga/busy.exe"), assemble(repositoryPath("fixtures/amiga/busy.s")).code);
const chosen = process.argv.slice(2);
for (const name of chosen.length > 0 ? chosen : [...programs, ...Object.keys(VIEWERS)]) {
  const disk = programs.includes(name) ? testDisk(name) : viewerDisk(VIEWERS[name](), startTask());
  if (programs.includes(name)) writeFileSync(repositoryPath(`fixtures/amiga/programs/${name}.adz`), gzip(disk));
  const picture = await screenshot(disk, name === "aga" || readViewerLabel(disk)?.aga ? "A1200" : "A500");
  const packed = PNG.sync.write(picture, { colorType: 2, filterType: 0, deflateStrategy: 0 });
  writeFileSync(repositoryPath(`fixtures/amiga/fs-uae/${name}.png`), packed);
  console.log(name);
}
