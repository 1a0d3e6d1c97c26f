import type { Firmware } from "../../../devices/cybiko/board.ts";
import { sendRows } from "../../../devices/cybiko/hd66421.ts";
import type { Xtreme } from "../../../devices/cybiko/xtreme.ts";
import { hasMagic } from "../../binary/bytes.ts";
import { ByteReader } from "../../binary/reader.ts";
import { unsupported, usage } from "../../core/errors.ts";
import { resolveOptions } from "../../core/options.ts";
import type { Folder, ProgramFormat } from "../program.ts";
import { isBootImage, LOAD_ADDRESS, readBootImage } from "./boot-image.ts";
import { DUMP_OPTIONS, readDump, sniffFramebuffer } from "./dump.ts";

const MACHINE = { device: "cybiko", models: ["xtreme"] } as const;

/** Those of the Classic's two models and the Xtreme. */
const RAM_SIZES = [0x40000, 0x80000, 0x200000];

export const cybikoBootImage: ProgramFormat = {
  ...MACHINE,
  id: "cybiko-boot",
  name: "Cybiko Xtreme boot image",
  extensions: ["boot"],
  sniff: (bytes) => (isBootImage(bytes) ? "certain" : "no"),
  async load(bytes, { roms, task }) {
    const { image, entry } = readBootImage(bytes, task);
    const machine = await powerOn(roms);
    machine.boot(image, LOAD_ADDRESS, entry);
    return machine;
  },
};

const cybikoDump: ProgramFormat = {
  ...MACHINE,
  id: "cybiko-dump",
  name: "Cybiko framebuffer or RAM dump",
  extensions: ["ram", "dump", "dmp", "fb", "bin", "raw"],
  options: DUMP_OPTIONS,
  sniff: (bytes) => (RAM_SIZES.includes(bytes.length) ? "by-name" : sniffFramebuffer(bytes)),
  async load(bytes, { options }) {
    const rows = readDump(new ByteReader(bytes), resolveOptions(DUMP_OPTIONS, options));
    const machine = await powerOn();
    sendRows(machine.board.lcd, rows);
    machine.latchScreen();
    return machine;
  },
};

/** Known only so that it can be refused in plain words. */
const cybikoApplication: ProgramFormat = {
  ...MACHINE,
  id: "cybiko-app",
  name: "Cybiko application",
  extensions: ["app", "dl"],
  // The count of members that follows is small, which rules out text.
  sniff: (bytes) => (hasMagic(bytes, "Cy") && bytes[2] < 9 ? "certain" : "no"),
  async load() {
    throw unsupported("a Cybiko application needs the proprietary CyOS, which retroshot does not boot", {
      remedy: "`retroshot archive extract` takes out its pictures",
    });
  },
};

export const cybikoPrograms: readonly ProgramFormat[] = [cybikoBootImage, cybikoDump, cybikoApplication];

async function powerOn(roms?: Folder): Promise<Xtreme> {
  const { Xtreme } = await import("../../../devices/cybiko/xtreme.ts");
  return new Xtreme(roms && findFirmware(roms));
}

/** Dumps go by MAME's names, whatever their version. */
function findFirmware(roms: Folder): Firmware {
  const find = (pattern: RegExp, size: number): Uint8Array | undefined =>
    roms
      .list()
      .filter((name) => pattern.test(name))
      .sort()
      .map((name) => roms.read(name))
      .findLast((bytes) => bytes?.length === size);
  const rom = find(/(^|\/)cyrom[^/]*$/i, 0x8000);
  if (!rom) throw usage("the ROM folder has no Cybiko boot ROM", { remedy: "add the 32 KiB dump as cyrom150.bin" });
  return { rom, flash: find(/(^|\/)cyos[^/]*$/i, 0x80000) };
}
