import { hasMagic } from "../binary/bytes.ts";
import type { Wrapper } from "./container.ts";

export const gzip: Wrapper = {
  name: "gzip",
  matches: (bytes) => hasMagic(bytes, [0x1f, 0x8b, 8]),
  unpack: async (file, { limits }) => (await import("../binary/zlib.ts")).gunzip(file.rest(), limits),
};
