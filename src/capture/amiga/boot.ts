/** Starts an Amiga from a disk or an executable. */
import { Amiga } from "../../../devices/amiga/amiga.ts";
import type { Hardware } from "../../../devices/amiga/board.ts";
import { NTSC, PAL } from "../../../devices/amiga/chipset.ts";
import { STAND_IN_RAM } from "../../../devices/amiga/system/running-kernel.ts";
import { StandIn, type Startup } from "../../../devices/amiga/system/stand-in.ts";
import { hasMagic } from "../../binary/bytes.ts";
import { badInput, unsupported, usage } from "../../core/errors.ts";
import { resolveOptions } from "../../core/options.ts";
import type { Task } from "../../core/task.ts";
import type { Folder, LoadSettings } from "../program.ts";
import { Filesystem } from "./filesystem.ts";
import { readExecutable } from "./hunk.ts";
import { kickstartIn } from "./roms.ts";
import { COMMAND_OPTIONS, DISK_OPTIONS, HARDWARE_OPTIONS, type Model, modelNamed, STOCK } from "./settings.ts";
import { BOOT_BLOCK_SIZE, DISK_SIZE, isBootable } from "./signatures.ts";
import { programsOn, startupCommand } from "./startup-sequence.ts";
import { readViewerLabel } from "./viewer-label.ts";

const NO_FILES: Folder = { list: () => [], read: () => undefined };
const BOOT_CODE = 12;

function hardwareOf(model: Model, settings: LoadSettings): Hardware {
  const { chipRam, slowRam, ntsc } = resolveOptions(HARDWARE_OPTIONS, settings.options);
  return {
    ...STOCK[model],
    ...(chipRam && { chipRam: Number(chipRam) * 1024 }),
    ...(slowRam && { slowRam: Number(slowRam) * 1024 }),
    video: ntsc ? NTSC : PAL,
  };
}

/** Programs ask for a file again with every read. */
function remembering(folder: Folder): Folder {
  const contents = new Map<string, Uint8Array | undefined>();
  return {
    list: () => folder.list(),
    read(name) {
      if (!contents.has(name)) contents.set(name, name ? folder.read(name) : undefined);
      return contents.get(name);
    },
  };
}

function withStandIn(model: Model, hardware: Hardware, startup: Omit<Startup, "shareSlowRam">): Amiga {
  const system = new StandIn({ ...startup, volume: remembering(startup.volume), shareSlowRam: hardware.slowRam > 0 });
  return new Amiga(model, { ...hardware, slowRam: Math.max(hardware.slowRam, STAND_IN_RAM) }, system);
}

export function loadExecutable(bytes: Uint8Array, settings: LoadSettings): Amiga {
  if (settings.roms)
    throw usage("a Kickstart ROM can only boot a disk", { remedy: "leave out --roms, or put the program on one" });
  const model = modelNamed(settings.model ?? "a500");
  const command = {
    name: settings.task.name?.split(/[\\/]/).at(-1) ?? "program",
    arguments: resolveOptions(COMMAND_OPTIONS, settings.options).arguments ?? "",
    segments: readExecutable(bytes),
  };
  return withStandIn(model, hardwareOf(model, settings), {
    boot: false,
    command: () => command,
    volume: settings.files ?? NO_FILES,
  });
}

export function loadDisk(bytes: Uint8Array, settings: LoadSettings): Amiga {
  const disk = wholeDisk(bytes, settings.task);
  const model = modelNamed(settings.model ?? (readViewerLabel(disk)?.aga ? "a1200" : "a500"));
  const hardware = { ...hardwareOf(model, settings), disk };
  if (settings.roms) return new Amiga(model, hardware, kickstartIn(settings.roms));

  const options = resolveOptions({ ...DISK_OPTIONS, ...COMMAND_OPTIONS }, settings.options);
  const volume = new Filesystem(disk);
  const boot = options.file === undefined && disk.subarray(BOOT_CODE, BOOT_BLOCK_SIZE).some((byte) => byte !== 0);
  if (boot && !isBootable(disk))
    settings.task.warn("the boot block's checksum is wrong, so a real Amiga would not boot this disk");
  // A disk that loads itself may have the ruins of a file system, so that is read only once DOS is started.
  const command: Startup["command"] = () => commandOn(volume, options.file, options.arguments);
  const direct = boot ? undefined : command();
  if (direct && "problem" in direct) throw usage(direct.problem, { remedy: direct.remedy });
  return withStandIn(model, hardware, { boot, command, volume });
}

/** Assemblers often write only the start of a disk. */
function wholeDisk(image: Uint8Array, task: Task): Uint8Array {
  if (hasMagic(image, "UAE-"))
    throw unsupported("extended ADFs, of raw tracks, are not supported", { remedy: "use a plain one" });
  if (!hasMagic(image, "DOS") || image.length <= BOOT_CODE) {
    throw badInput('this disk has no boot block: it does not begin with "DOS"', {
      remedy: "give the first disk of the set",
    });
  }
  if (image.length >= DISK_SIZE) return image;
  task.warn(`the disk image has ${image.length} of ${DISK_SIZE} bytes; the rest reads as zeros`);
  const disk = new Uint8Array(DISK_SIZE);
  disk.set(image);
  return disk;
}

function commandOn(
  volume: Folder,
  file: string | undefined,
  given: string | undefined,
): ReturnType<Startup["command"]> {
  const line = file === undefined ? startupCommand(volume) : { path: file, arguments: "" };
  const bytes = line && volume.read(line.path);
  if (line && bytes) return { name: line.path, arguments: given ?? line.arguments, segments: readExecutable(bytes) };
  const programs = programsOn(volume);
  return {
    problem: file === undefined ? "the disk starts no program" : `the disk has no "${file}"`,
    remedy:
      programs.length > 0
        ? `choose one with --set file=NAME: ${programs.slice(0, 12).join(", ")}`
        : "it has no executables",
  };
}
