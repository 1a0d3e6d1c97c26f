import { COLODORE, PEPTO } from "../../../devices/c64/colors.ts";
import type { Palette } from "../../picture/picture.ts";

const colors = (list: string): Palette => Uint32Array.from(list.split(" "), (digits) => Number.parseInt(digits, 16));

/**
 * How the sixteen colours look to different people and programs. The `pepto` and `colodore` sets are Philip
 * Timmermann's calculations; the others carry the name of the emulator, editor or artist that they come from.
 */
export const C64_PALETTES: Readonly<Record<string, Palette>> = {
  colodore: COLODORE,
  pepto: PEPTO,
  "pepto-ntsc": colors(
    "000000 ffffff 67372b 70a3b1 6f3d86 588c42 342879 b7c66e 6f4e25 423800 996659 434343 6b6b6b 9ad183 6b5eb5 959595",
  ),
  // The first VIC-II had five levels of brightness, not nine.
  "pepto-old": colors(
    "000000 ffffff 58291d 91c6d5 915ca8 588d43 352879 b8c76f 916f43 433900 9a6759 353535 747474 9ad284 7466be b8b8b8",
  ),
  "colodore-vice": colors(
    "000000 ffffff 96282e 5bd6ce 9f2dad 41b936 2724c4 eff347 9f4815 5e3500 da5f66 474747 787878 91ff84 6864ff aeaeae",
  ),
  vice: colors(
    "000000 fdfefc be1a24 30e6c6 b41ae2 1fd21e 211bae dff60a b84104 6a3304 fe4a57 424540 70746f 59fe59 5f53fe a4a7a2",
  ),
  // Screenshots from VICE, which computes its colours unless it is given a palette.
  "vice-3": colors(
    "000000 ffffff af3c58 7ef3d6 aa40f5 62d532 2c3dec ffff46 b7631e 775300 ee7b95 626262 949494 b7ff86 7385ff cdcdcd",
  ),
  "vice-2": colors(
    "000000 ffffff bc5241 8feffb b956eb 7edb40 553fe4 ffff77 c17b1d 826300 f49486 727272 a4a4a4 cdff98 9e8dff d5d5d5",
  ),
  "vice-old": colors(
    "000000 ffffff a93826 aeffff df82ff 7edb40 553fe4 f7ff6d e7a453 826300 f49486 5c5c5c b0b0b0 c4ff8f aa99ff f2f2f2",
  ),
  pixcen: colors(
    "000000 ffffff 894036 7abfc7 8a46ae 68a941 3e31a2 d0dc71 905f25 5c4700 bb776d 555555 808080 acea88 7c70da ababab",
  ),
  ptoing: colors(
    "000000 ffffff 8c3e34 7abfc7 8d47b3 68a941 3e31a2 d0dc71 905f25 574200 bb776d 545454 808080 acea88 7c70da ababab",
  ),
  deekay: colors(
    "000000 ffffff 882000 68d0a8 a838a0 50b818 181090 f0e858 a04800 472b1b c87870 484848 808080 98ff98 5090d0 b8b8b8",
  ),
  cjam: colors(
    "000000 ffffff 7d202c 4fb3a5 84258c 339840 2a1b9d bfd04a 7f410d 4c2e00 b44f5c 3c3c3c 646464 7ce587 6351db 939393",
  ),
  c64hq: colors(
    "0a0a0a fff8ff 851f02 65cda8 a73b9f 4dab19 1a0c92 ebe353 a94b02 441e00 d28074 464646 8b8b8b 8ef68e 4d91d1 bababa",
  ),
  c64s: colors(
    "000000 fcfcfc a80000 54fcfc a800a8 00a800 0000a8 fcfc00 a85400 802c00 fc5454 545454 808080 54fc54 5454fc a8a8a8",
  ),
  ccs64: colors(
    "101010 ffffff e04040 60ffff e060e0 40e040 4040e0 ffff40 e0a040 9c7448 ffa0a0 545454 888888 a0ffa0 a0a0ff c0c0c0",
  ),
  frodo: colors(
    "000000 ffffff cc0000 00ffcc ff00ff 00cc00 0000cc ffff00 ff8800 884400 ff8888 444444 888888 88ff88 8888ff cccccc",
  ),
  godot: colors(
    "000000 ffffff 880000 aaffee cc44cc 00cc55 0000aa eeee77 dd8855 664400 ff7777 333333 777777 aaff66 0088ff bbbbbb",
  ),
};
