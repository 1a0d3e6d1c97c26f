import { hasMagic } from "../../binary/bytes.ts";
import { unsupported } from "../../core/errors.ts";
import type { Wrapper } from "../container.ts";

const powerPacker: Wrapper = {
  name: "PowerPacker",
  matches: (bytes) =>
    (hasMagic(bytes, "PP20") || hasMagic(bytes, "PP11")) &&
    bytes.subarray(4, 8).every((bits) => bits >= 9 && bits <= 15),
  unpack: async (file, { limits }) => (await import("../../binary/powerpacker.ts")).unpackPowerPacker(file, limits),
};

const xpk: Wrapper = {
  name: "XPK",
  matches: (bytes) => hasMagic(bytes, "XPKF"),
  unpack: async (file, { limits }) => (await import("../../binary/xpk/xpk.ts")).unpackXpk(file, limits),
};

/** A packer that is only named, so that the user knows what to look for. */
function foreign(name: string, ...magics: string[]): Wrapper {
  return {
    name,
    matches: (bytes) => magics.some((magic) => hasMagic(bytes, magic)),
    unpack() {
      throw unsupported(`the file is packed with ${name}, which retroshot cannot unpack`, {
        remedy: "unpack it first, with xfdDecrunch on an Amiga or with the tool ancient",
      });
    },
  };
}

export const amigaWrappers: readonly Wrapper[] = [
  powerPacker,
  xpk,
  foreign("PowerPacker and a password", "PX20"),
  foreign("Imploder", "IMP!", "ATN!"),
  foreign("Rob Northen's ProPack", "RNC\x01", "RNC\x02"),
  foreign("Crunch-Mania", "CrM!", "CrM2", "Crm!", "Crm2"),
  foreign("StoneCracker", "S300", "S310", "S400", "S401", "S403", "S404"),
  foreign("Pack-Ice", "ICE!", "Ice!"),
  foreign("Turbo Packer", "TPWM"),
];
