import { planeRowBytes } from "../../../binary/planar.ts";
import type { ByteWriter } from "../../../binary/writer.ts";
import { usage } from "../../../core/errors.ts";
import type { AmigaScreen } from "../../../modes/amiga/screen.ts";
import { isRgb12 } from "../../../picture/color.ts";
import { type Document, single } from "../../document.ts";
import { defineFormat } from "../../format.ts";
import { ALL_MODES, chooseMode, planeSize, settleColors, withDepth, withTransparentIndex } from "../screens.ts";
import {
  COPPER_LINES,
  endsList,
  readColorMoves,
  settingsOf,
  writeColorMoves,
  writeEnd,
  writeLineChanges,
} from "./copper-list.ts";
import {
  chipPlanes,
  colorsFor,
  DISPLAY_OPTIONS,
  describeGeometry,
  fromLayout,
  given,
  hintsFor,
  PLANE_OPTIONS,
  RAW_EXTENSIONS,
  rawScreen,
  SIZE_OPTIONS,
  toLayout,
  wholeCount,
} from "./geometry.ts";

const copper = {
  type: "boolean",
  default: false,
  description: "a copper list of the colours follows the planes; always written if they change by line",
} as const;

export const amigaRaw = defineFormat({
  id: "amiga-raw",
  name: "Amiga bitplanes",
  family: "amiga",
  extensions: [...RAW_EXTENSIONS, "bpl"],
  modes: ALL_MODES,
  holds: { transparency: "binary" },
  holdsWith: colorsFor,
  options: { ...PLANE_OPTIONS, copper },
  readOptions: { ...SIZE_OPTIONS, ...PLANE_OPTIONS, ...DISPLAY_OPTIONS, copper },
  sniff: () => "no",
  decode(file, options, context) {
    const [width, depth] = [given(options.width, "width"), given(options.planes, "planes")];
    const rows = (): number => wholeCount(file, file.length, planeRowBytes(width) * depth, "rows");
    const height = options.copper ? given(options.height, "height") : (options.height ?? rows());
    const geometry = { width, height, depth };
    const planes = fromLayout(file.bytes(planeSize(geometry) * depth), geometry, options.layout);
    if (!options.copper) {
      if (file.remaining > 0) context.warn(`${file.remaining} bytes after the planes are not read`);
      return single(rawScreen(geometry, planes, options, context), { layout: options.layout });
    }
    if (!endsList(file.data)) context.warn("the copper list has no end, so some colours may be cut off");
    const { colors, colorChanges } = settleColors(new Uint32Array(), readColorMoves(file), height);
    const screen = rawScreen(geometry, planes, options, { ...context, palette: colors });
    const sliced = colorChanges.length > 0 && {
      ...chooseMode(options.colorMode, depth, colors, colorChanges),
      colorChanges,
    };
    return single({ ...screen, ...sliced }, { layout: options.layout, copper: true });
  },
  encode(out, document, options) {
    const screen = storedScreen(document, options.planes);
    const rowBytes = planeRowBytes(screen.width);
    const isPlanar = options.layout === "planar";
    describeGeometry(out, screen).constant("plane_offset", isPlanar ? planeSize(screen) : rowBytes);
    out.constant("modulo", isPlanar ? 0 : (screen.depth - 1) * rowBytes);
    out.section("bitmap").bytes(toLayout(chipPlanes(screen), screen, options.layout));
    if (options.copper || screen.colorChanges?.length) writeCopperList(out.section("copper"), screen);
  },
  readHints(document, options) {
    const screen = storedScreen(document, options.planes);
    return hintsFor(screen, { ...options, copper: options.copper || Boolean(screen.colorChanges?.length) });
  },
});

function storedScreen({ frames }: Document<AmigaScreen>, planes: number | undefined): AmigaScreen {
  const [screen] = withTransparentIndex([frames[0].content]);
  return withDepth(screen, planes ?? (screen.mode === "amiga-ham8" ? 8 : screen.depth));
}

function writeCopperList(out: ByteWriter, screen: AmigaScreen): void {
  const { colors, colorChanges } = settleColors(screen.colors, screen.colorChanges ?? [], screen.height);
  if (colorChanges.some(({ line }) => screen.interlaced || line >= COPPER_LINES)) {
    throw usage(`one copper list can change colours on ${COPPER_LINES} lines, without interlace`, {
      remedy: "use --size 320x256, or a --mode whose colours do not change",
    });
  }
  const fitsOcs = colors.length <= 32 && colors.every(isRgb12) && colorChanges.every(({ color }) => isRgb12(color));
  const chipset = fitsOcs ? "ocs" : "aga";
  writeColorMoves(out, settingsOf(colors), chipset);
  writeLineChanges(out, colorChanges, chipset);
  writeEnd(out);
}
