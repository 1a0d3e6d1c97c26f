import { concatBytes } from "../../../binary/bytes.ts";
import { deinterleave, interleave, planeRowBytes } from "../../../binary/planar.ts";
import { checkSize } from "../../../core/limits.ts";
import type { OptionSpecs, Resolved } from "../../../core/options.ts";
import type { AmigaScreen } from "../../../modes/amiga/screen.ts";
import type { Document } from "../../document.ts";
import { defineFormat } from "../../format.ts";
import { maskOf, PALETTE_MODES, planeSize, resizeRows, withTransparentIndex } from "../screens.ts";
import {
  colorsFor,
  DISPLAY_OPTIONS,
  describeGeometry,
  fromLayout,
  type Geometry,
  given,
  hintsFor,
  PLANE_OPTIONS,
  plainScreens,
  RAW_EXTENSIONS,
  rawScreen,
  SIZE_OPTIONS,
  toLayout,
  wholeCount,
} from "./geometry.ts";

const BOB_OPTIONS = {
  ...PLANE_OPTIONS,
  mask: {
    type: "choice",
    choices: ["after", "rows", "none"],
    default: "after",
    description: "all masks after all pictures, or a mask row after each plane's row, or no mask",
  },
  invertMask: { type: "boolean", default: false, description: "the mask is 1 where the bob is clear" },
  shiftWord: {
    type: "boolean",
    default: false,
    description: "each row ends in an empty word for the blitter to shift into",
  },
  transparentIndex: {
    ...DISPLAY_OPTIONS.transparentIndex,
    description: "the value that is clear; 0 for art with no transparency",
  },
} as const satisfies OptionSpecs;

type BobOptions = Resolved<typeof BOB_OPTIONS>;

/** What BLTSIZE can count, in words and in rows. */
const BLIT = { mostWords: 64, mostRows: 1024 };

export const amigaBob = defineFormat({
  id: "amiga-bob",
  name: "Amiga blitter objects",
  family: "amiga",
  extensions: [...RAW_EXTENSIONS, "bob"],
  modes: [...PALETTE_MODES, "amiga-ehb"],
  holds: { frames: "animation", transparency: "binary", sharedPalette: true },
  holdsWith: colorsFor,
  options: BOB_OPTIONS,
  readOptions: { ...SIZE_OPTIONS, ...DISPLAY_OPTIONS, ...BOB_OPTIONS },
  sniff: () => "no",
  decode(file, options, context) {
    const geometry = {
      width: given(options.width, "width"),
      height: given(options.height, "height"),
      depth: given(options.planes, "planes"),
    };
    const { stored, rowBytes, pictureBytes, maskPlanes, maskBytes } = measure(geometry, options);
    const count = wholeCount(file, file.length, pictureBytes + maskBytes, "bobs");
    checkSize(context.limits, geometry.width, geometry.height, count);
    const data =
      options.mask === "rows" ? deinterleave(file.rest(), rowBytes, file.length / rowBytes / 2, 2) : file.rest();
    const planesAt = (offset: number, depth: number): Uint8Array => {
      const planes = fromLayout(
        data.slice(offset, offset + planeSize(stored) * depth),
        { ...stored, depth },
        options.layout,
      );
      return resizeRows(planes, rowBytes, planeRowBytes(geometry.width));
    };
    const frames = Array.from({ length: count }, (_, i) => {
      const screen = rawScreen(geometry, planesAt(i * pictureBytes, geometry.depth), options, context);
      if (options.mask === "none") return { content: screen };
      const mask = planesAt(count * pictureBytes + i * maskBytes, maskPlanes).slice(0, planeSize(geometry));
      return { content: { ...screen, mask: options.invertMask ? invert(mask) : mask } };
    });
    const { layout, mask, invertMask, shiftWord } = options;
    return { frames, options: { layout, mask, invertMask, shiftWord } };
  },
  encode(out, document, options, context) {
    const bobs = storedBobs(document, options);
    if (options.mask !== "none" && options.transparentIndex === undefined && isOpaque(document)) {
      context.note("the art has no transparency, so the mask leaves out register 0");
    }
    const { stored, rowBytes, pictureBytes, maskPlanes, maskBytes } = measure(bobs[0], options);
    const widen = (planes: Uint8Array): Uint8Array => resizeRows(planes, planeRowBytes(bobs[0].width), rowBytes);
    const pictures = concatBytes(bobs.map(({ planes }) => toLayout(widen(planes), stored, options.layout)));
    const masks = concatBytes(
      bobs.map((bob) => {
        const copies = concatBytes(Array(maskPlanes).fill(widen(maskOf(bob))));
        return toLayout(options.invertMask ? invert(copies) : copies, { ...stored, depth: maskPlanes }, options.layout);
      }),
    );

    describeGeometry(out, bobs[0]).constant("row_bytes", rowBytes).constant("frames", bobs.length);
    const rows = stored.height * (options.layout === "interleaved" ? stored.depth : 1);
    if (rows <= BLIT.mostRows && rowBytes / 2 <= BLIT.mostWords) {
      out.constant("blit_size", (rows % BLIT.mostRows) * BLIT.mostWords + ((rowBytes / 2) % BLIT.mostWords));
    }
    if (options.mask === "rows") {
      out.constant("frame_bytes", pictureBytes + maskBytes).section("bitmap");
      out.bytes(interleave(concatBytes([pictures, masks]), rowBytes, pictures.length / rowBytes, 2));
    } else {
      out.constant("frame_bytes", pictureBytes).section("bitmap").bytes(pictures);
      if (maskBytes > 0) out.constant("frame_mask_bytes", maskBytes).section("mask").bytes(masks);
    }
  },
  readHints: (document, options) => hintsFor(storedBobs(document, options)[0], options),
  storedPart: (document, options) => ({ frames: storedBobs(document, options).map((content) => ({ content })) }),
});

interface Measures {
  /** With the shift word. */
  stored: Geometry;
  rowBytes: number;
  pictureBytes: number;
  maskPlanes: number;
  maskBytes: number;
}

function measure({ width, height, depth }: Geometry, { shiftWord, mask, layout }: BobOptions): Measures {
  const stored = { width: width + (shiftWord ? 16 : 0), height, depth };
  // One blit of all planes reads a mask row for each.
  const maskPlanes = mask === "none" ? 0 : mask === "rows" || layout === "interleaved" ? depth : 1;
  const size = planeSize(stored);
  return {
    stored,
    rowBytes: planeRowBytes(stored.width),
    pictureBytes: size * depth,
    maskPlanes,
    maskBytes: size * maskPlanes,
  };
}

const invert = (mask: Uint8Array): Uint8Array => mask.map((byte) => ~byte);

function isOpaque({ frames }: Document<AmigaScreen>): boolean {
  return frames.every(({ content }) => !content.mask && content.transparentIndex === undefined);
}

function storedBobs(document: Document<AmigaScreen>, options: BobOptions): readonly AmigaScreen[] {
  const transparentIndex = options.transparentIndex ?? (options.mask !== "none" && isOpaque(document) ? 0 : undefined);
  const screens = plainScreens(document, options.planes);
  if (transparentIndex !== undefined)
    return screens.map((screen) => ({ ...screen, mask: undefined, transparentIndex }));
  return options.mask === "none"
    ? withTransparentIndex(screens)
    : screens.map((screen) => ({ ...screen, mask: maskOf(screen) }));
}
