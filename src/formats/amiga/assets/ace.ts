import { planeRowBytes } from "../../../binary/planar.ts";
import { ByteReader } from "../../../binary/reader.ts";
import type { AmigaScreen } from "../../../modes/amiga/screen.ts";
import { type Document, single } from "../../document.ts";
import { defineFormat } from "../../format.ts";
import { PALETTE_MODES, planeSize, withTransparentIndex } from "../screens.ts";
import {
  colorsFor,
  DISPLAY_OPTIONS,
  describeGeometry,
  fromLayout,
  type Geometry,
  hintsFor,
  PLANE_OPTIONS,
  plainScreens,
  rawScreen,
  toLayout,
} from "./geometry.ts";

const HEADER_SIZE = 9;
const VERSION = 0;
const INTERLEAVED = 1;

export const aceBitmap = defineFormat({
  id: "ace-bm",
  name: "ACE (Amiga C Engine) bitmap",
  family: "amiga",
  extensions: ["bm"],
  modes: [...PALETTE_MODES, "amiga-ehb"],
  holds: { transparency: "binary", largest: { width: 0xffff, height: 0xffff } },
  holdsWith: colorsFor,
  options: PLANE_OPTIONS,
  readOptions: DISPLAY_OPTIONS,
  sniff(bytes) {
    if (bytes.length <= HEADER_SIZE) return "no";
    const header = readHeader(new ByteReader(bytes));
    return isSound(header) && bytes.length === HEADER_SIZE + planeSize(header) * header.depth ? "likely" : "no";
  },
  decode(file, options, context) {
    const header = readHeader(file);
    if (!isSound(header)) throw file.seek(4).error("this is not an ACE bitmap of version 0");
    const layout = header.flags & INTERLEAVED ? "interleaved" : "planar";
    const planes = fromLayout(file.bytes(planeSize(header) * header.depth), header, layout);
    return {
      ...single(rawScreen(header, planes, options, context), { layout }),
      details: { planes: header.depth, layout },
    };
  },
  encode(out, document, { planes, layout }, context) {
    const screen = storedScreen(document, planes);
    const { width, height, depth } = screen;
    if (width % 16 !== 0)
      context.warn(`ACE wants widths in multiples of 16; widen this one to ${planeRowBytes(width) * 8}`);
    describeGeometry(out, screen).section("header").u16be(width).u16be(height).u8(depth).u8(VERSION);
    out.u8(layout === "interleaved" ? INTERLEAVED : 0).fill(2);
    out.section("bitmap").bytes(toLayout(screen.planes, screen, layout));
  },
  readHints: (document, { planes }) => hintsFor(storedScreen(document, planes), {}),
});

interface Header extends Geometry {
  version: number;
  flags: number;
}

function readHeader(file: ByteReader): Header {
  const header = { width: file.u16be(), height: file.u16be(), depth: file.u8(), version: file.u8(), flags: file.u8() };
  file.skip(2);
  return header;
}

function isSound({ depth, version, flags }: Header): boolean {
  return depth >= 1 && depth <= 8 && version === VERSION && flags <= INTERLEAVED;
}

function storedScreen(document: Document<AmigaScreen>, planes: number | undefined): AmigaScreen {
  return withTransparentIndex(plainScreens(document, planes))[0];
}
