import type { Format } from "../format.ts";
import { bmp } from "./bmp/index.ts";
import { gif } from "./gif/index.ts";
import { jpeg } from "./jpeg/index.ts";
import { pcx } from "./pcx/index.ts";
import { apng, png } from "./png/index.ts";
import { tiff } from "./tiff/index.ts";

export const interchangeFormats: readonly Format[] = [png, apng, gif, bmp, tiff, jpeg, pcx];
