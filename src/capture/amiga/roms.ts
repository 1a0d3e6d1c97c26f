import { Kickstart } from "../../../devices/amiga/kickstart.ts";
import { hasMagic } from "../../binary/bytes.ts";
import { usage } from "../../core/errors.ts";
import type { Folder } from "../program.ts";

/** The first Kickstart by name, and the extension ROM that AROS comes with, which has "ext" in its name. */
export function kickstartIn(roms: Folder): Kickstart {
  const images = roms
    .list()
    .sort()
    .flatMap((name) => {
      const bytes = roms.read(name);
      const isRom =
        bytes && [0x40000, 0x80000].includes(bytes.length) && bytes[0] === 0x11 && hasMagic(bytes, [0x4e, 0xf9], 2);
      return isRom ? [{ bytes, extension: /ext/i.test(name) }] : [];
    });
  const main = images.find(({ extension }) => !extension);
  if (!main)
    throw usage("the ROM folder has no Kickstart", { remedy: "it needs an unencrypted image of 256 or 512 KB" });
  return new Kickstart(main.bytes, images.find(({ extension }) => extension)?.bytes);
}
