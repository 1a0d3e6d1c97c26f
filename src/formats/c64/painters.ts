import type { Format } from "../format.ts";
import { type Layout, readLayout } from "./layout.ts";
import { AMICA_PACKING, BACKWARD_PACKING, drazPacking, KOALA_PACKING } from "./packing.ts";
import { type Painter, painterFormat } from "./painter.ts";
import { onBlack, whiteOnBlack } from "./restrict.ts";

// Offsets and sizes leave out the two bytes of the load address.

const KOALA: Layout = {
  mode: "c64-multicolor",
  parts: { bitmap: 0, screen: 8000, color: 9000, background: 10_000 },
  size: 10_001,
};

const DOODLE: Layout = { mode: "c64-hires", parts: { screen: 0, bitmap: 1024 }, size: 9216 };

const DRAZPAINT: Layout = {
  mode: "c64-multicolor",
  parts: { color: 0, screen: 1024, bitmap: 2048, background: 10_048 },
  size: 10_049,
};

const DRAZLACE_SECOND: Layout = { ...DRAZPAINT, parts: { ...DRAZPAINT.parts, bitmap: 10_240 }, size: 18_240 };
const DRAZLACE_SHIFT = 10_050;
const PAL_FRAME_MS = 20;

const PAINTERS: readonly Painter[] = [
  {
    id: "koala",
    name: "Koala Painter",
    extensions: ["kla", "koa", "koala"],
    loadAddress: 0x6000,
    ...KOALA,
    otherSizes: [10_000, 10_002, 10_004],
  },
  {
    id: "koala-packed",
    name: "Koala Painter (packed)",
    extensions: ["gg"],
    loadAddress: 0x6000,
    ...KOALA,
    packing: KOALA_PACKING,
  },
  {
    id: "art-studio",
    name: "Art Studio",
    extensions: ["art", "aas", "iph"],
    loadAddress: 0x2000,
    mode: "c64-hires",
    parts: { bitmap: 0, screen: 8000, border: 9000 },
    size: 9007,
    otherSizes: [9000, 9001],
  },
  {
    id: "advanced-art-studio",
    name: "Advanced Art Studio",
    extensions: ["ocp", "mpic"],
    loadAddress: 0x2000,
    mode: "c64-multicolor",
    parts: { bitmap: 0, screen: 8000, border: 9000, background: 9001, color: 9016 },
    size: 10_016,
  },
  {
    id: "doodle",
    name: "Doodle",
    extensions: ["dd", "ddl"],
    loadAddress: 0x5c00,
    ...DOODLE,
    otherSizes: [9024, 9215, 9344],
  },
  {
    id: "doodle-packed",
    name: "Doodle (packed)",
    extensions: ["jj"],
    loadAddress: 0x5c00,
    ...DOODLE,
    otherSizes: [9024],
    packing: KOALA_PACKING,
  },
  {
    id: "hi-eddi",
    name: "Hi-Eddi",
    extensions: ["hed"],
    loadAddress: 0x2000,
    mode: "c64-hires",
    parts: { bitmap: 0, screen: 8192 },
    size: 9216,
    rare: true,
  },
  {
    id: "amica-paint",
    name: "Amica Paint",
    extensions: ["ami"],
    loadAddress: 0x4000,
    ...KOALA,
    packing: AMICA_PACKING,
  },
  { id: "drazpaint", name: "Drazpaint", extensions: ["drz"], loadAddress: 0x5800, ...DRAZPAINT },
  {
    id: "drazpaint-packed",
    name: "Drazpaint (packed)",
    extensions: ["drp"],
    loadAddress: 0x5800,
    ...DRAZPAINT,
    packing: drazPacking("DRAZPAINT 1.4", "DRAZPAINT 2.0"),
  },
  {
    id: "drazlace",
    name: "Drazlace",
    extensions: ["drl", "dlp"],
    loadAddress: 0x5800,
    ...DRAZLACE_SECOND,
    alsoReads: drazPacking("DRAZLACE! 1.0"),
    describe: (body) => ({
      frames: [DRAZPAINT, DRAZLACE_SECOND].map((field) => ({
        content: readLayout(body, field),
        duration: PAL_FRAME_MS,
      })),
      details: { secondFrameShift: body[DRAZLACE_SHIFT] & 7 },
    }),
  },
  {
    id: "hires-bitmap",
    name: "C64 hires bitmap",
    extensions: ["hbm", "hpi", "gih"],
    loadAddress: 0x2000,
    mode: "c64-hires",
    parts: { bitmap: 0 },
    size: 8000,
    otherSizes: [8192],
    modeOptions: { bitPairs: "black,white" },
    adapt: whiteOnBlack,
  },
  {
    id: "fli-graph",
    name: "FLI Graph",
    extensions: ["bml", "fli", "flg"],
    loadAddress: 0x3b00,
    mode: "c64-fli",
    parts: { backgrounds: 0, color: 256, screens: 1280, bitmap: 9472 },
    size: 17_472,
    otherSizes: [17_663, 17_664],
    alsoReads: BACKWARD_PACKING,
  },
  {
    id: "fli-designer",
    name: "FLI Designer",
    extensions: ["fd2", "fli"],
    loadAddress: 0x3c00,
    mode: "c64-fli",
    parts: { color: 0, screens: 1024, bitmap: 9216 },
    size: 17_407,
    otherSizes: [17_216],
    modeOptions: { background: "black" },
    adapt: onBlack,
  },
  {
    id: "afli-editor",
    name: "AFLI Editor",
    extensions: ["afl", "afli"],
    loadAddress: 0x4000,
    mode: "c64-afli",
    parts: { screens: 0, bitmap: 8192 },
    size: 16_383,
    otherSizes: [16_192],
  },
];

export const painterFormats: readonly Format[] = PAINTERS.map(painterFormat);
