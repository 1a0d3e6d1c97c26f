import { single } from "../../document.ts";
import { defineFormat } from "../../format.ts";
import { type Layout, readLayout, writeLayout } from "../layout.ts";
import { writeLoadAddress } from "../load-address.ts";
import { RAW, rawBody } from "./common.ts";

const LAYOUTS: Record<Layout["mode"], Omit<Layout, "mode">> = {
  "c64-multicolor": { parts: { bitmap: 0, screen: 8000, color: 9000, background: 10_000 }, size: 10_001 },
  "c64-hires": { parts: { bitmap: 0, screen: 8000 }, size: 9000 },
  "c64-fli": { parts: { screens: 0, bitmap: 8192, color: 16_192, backgrounds: 17_192 }, size: 17_392 },
  "c64-afli": { parts: { screens: 0, bitmap: 8192 }, size: 16_192 },
};

const MODES = ["c64-multicolor", "c64-hires", "c64-fli", "c64-afli"] as const;

/** A bitmap screen's memory. Its size tells the mode. */
export const rawBitmap = defineFormat({
  ...RAW,
  id: "c64-bitmap-raw",
  name: "C64 raw bitmap screen",
  modes: MODES,
  decode(file) {
    const sizes = MODES.map((mode) => LAYOUTS[mode].size);
    const { loadAddress, body } = rawBody(file.rest(), (size) => sizes.includes(size), sizes.join(" or "));
    const mode = MODES[sizes.indexOf(body.length)];
    return single(readLayout(body, { mode, ...LAYOUTS[mode] }), { loadAddress });
  },
  encode(out, { frames: [{ content }] }, { loadAddress }) {
    writeLoadAddress(out, loadAddress);
    writeLayout(out, content, { mode: content.mode, ...LAYOUTS[content.mode] });
  },
});
