export { convertFile } from "./convert-file.ts";
export { type LaunchFileOptions, launch } from "./launch-file.ts";
export { readInput } from "./read.ts";
export { writeFiles } from "./write.ts";
