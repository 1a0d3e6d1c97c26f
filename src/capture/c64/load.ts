import { type Disk, findFile } from "../../../devices/c64/drive/disk.ts";
import { boot, launch, type Program, startOf } from "../../../devices/c64/firmware/autostart.ts";
import { C64, type C64Setup } from "../../../devices/c64/machine.ts";
import { type C64Model, NTSC, PAL } from "../../../devices/c64/models.ts";
import { badInput, RetroshotError, usage } from "../../core/errors.ts";
import { resolveOptions } from "../../core/options.ts";
import { hex } from "../../core/text.ts";
import type { LoadSettings } from "../program.ts";
import { readCrt } from "./crt.ts";
import { readD64, shownName } from "./d64.ts";
import { folderDisk } from "./folder-disk.ts";
import { D64_OPTIONS, PRG_OPTIONS } from "./options.ts";
import { resume } from "./resume.ts";
import { findRoms } from "./roms.ts";
import { withoutP00Header } from "./sniff.ts";
import { Snapshot } from "./vsf.ts";

export function loadPrg(bytes: Uint8Array, settings: LoadSettings): C64 {
  return run(programOf(withoutP00Header(bytes)), folderDisk(settings.files), settings);
}

export function loadD64(bytes: Uint8Array, settings: LoadSettings): C64 {
  const disk = readD64(bytes);
  const { file: wanted = "*" } = resolveOptions(D64_OPTIONS, settings.options);
  const programs = disk.files.filter(({ type }) => type === "PRG");
  const file =
    programs.find(({ name }) => shownName(name) === wanted) ??
    findFile({ ...disk, files: programs }, wanted.toUpperCase());
  if (programs.length === 0) throw badInput("the disk has no program on it");
  if (!file) {
    const names = programs.map(({ name }) => `"${shownName(name)}"`).join(", ");
    throw usage(`the disk has no program "${wanted}"`, { remedy: `set file to one of ${names}` });
  }
  const data = file.read();
  if (!data)
    throw badInput(`the sectors of "${shownName(file.name)}" do not join up`, { remedy: "the disk image is damaged" });
  return run(programOf(data), disk, settings);
}

export function loadCrt(bytes: Uint8Array, settings: LoadSettings): C64 {
  return new C64({ ...setupOf(settings), cartridge: readCrt(bytes), disk: folderDisk(settings.files) });
}

export function loadVsf(bytes: Uint8Array, settings: LoadSettings): C64 {
  const snapshot = new Snapshot(bytes);
  const { model, roms = snapshot.roms } = setupOf({ ...settings, model: settings.model ?? snapshot.model });
  const resumed = (): C64 => {
    const machine = new C64({ model, roms, cartridge: snapshot.cartridge, disk: folderDisk(settings.files) });
    resume(machine.board, snapshot, model);
    return machine;
  };
  const running = resumed();
  const fault = running.finishResumedFrame();
  if (!fault) return running;

  // It was saved inside a ROM routine or a disk transfer, but its memory and registers still make a picture.
  const remedy = fault.remedy ?? "save the snapshot at another moment";
  settings.task.lose(
    `${fault.problem}, so the screen is shown with the processor stopped and no raster splits (${remedy})`,
  );
  const stopped = resumed();
  stopped.halted = true;
  stopped.finishResumedFrame();
  return stopped;
}

function setupOf({ model = PAL.name, roms, task }: LoadSettings): C64Setup & { model: C64Model } {
  const found = [PAL, NTSC].find(({ name }) => name === model);
  if (!found) throw usage(`there is no C64 model "${model}"`, { remedy: "choose pal or ntsc" });
  return { model: found, roms: roms && findRoms(roms, task) };
}

function programOf(file: Uint8Array): Program {
  if (file.length < 3)
    throw badInput("the program is empty", { remedy: "a .prg has a load address and then its bytes" });
  const program = { address: file[0] | (file[1] << 8), data: file.subarray(2) };
  if (program.address + program.data.length <= 0x10000) return program;
  throw badInput(`${program.data.length} bytes do not fit in memory from ${hex(program.address)}`, {
    remedy: "check that the file starts with its load address",
  });
}

function run(program: Program, disk: Disk, settings: LoadSettings): C64 {
  const { start: given } = resolveOptions(PRG_OPTIONS, settings.options);
  const start = given ?? startOf(program);
  if (typeof start === "number" && given === undefined) {
    settings.task.note(
      `the program has no BASIC line, so it is started at ${hex(start)}; set start to choose another address`,
    );
  }
  const machine = new C64({ ...setupOf(settings), disk });
  if (!boot(machine)) {
    throw new RetroshotError("machine", "these ROMs never get as far as READY", {
      remedy: "check that they are a C64's KERNAL and BASIC",
    });
  }
  launch(machine, program, start);
  return machine;
}
