// fast-check generators and a ready round-trip property.

export type { Codec } from "../round-trip.ts";
export { documents } from "./documents.ts";
export { type PaletteConstraints, type PictureConstraints, palettes, pictures } from "./pictures.ts";
export { roundTrip } from "./property.ts";
export { type ScreenConstraints, screens } from "./screens.ts";
