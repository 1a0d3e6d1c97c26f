import { usage } from "../core/errors.ts";
import { amigaFormats, amigaWrappers } from "./amiga/index.ts";
import { c64Formats } from "./c64/index.ts";
import type { ArchiveFormat, Wrapper } from "./container.ts";
import { cybikoArchives, cybikoFormats } from "./cybiko/index.ts";
import { darkForcesArchives, darkForcesBm, darkForcesFormats } from "./dark-forces/index.ts";
import type { Format } from "./format.ts";
import { gzip } from "./gzip.ts";
import { interchangeFormats } from "./interchange/index.ts";
import { amigaProgramFormats } from "./programs/amiga.ts";
import { c64ProgramFormats } from "./programs/c64.ts";
import { cybikoProgramFormats } from "./programs/cybiko.ts";

// Where formats share an extension, the first that can hold the content is the one written.
const formats: Format[] = [
  ...cybikoFormats,
  ...cybikoProgramFormats,
  ...c64Formats,
  ...c64ProgramFormats,
  darkForcesBm,
  ...amigaFormats,
  ...amigaProgramFormats,
  ...interchangeFormats,
  ...darkForcesFormats,
];

export const archiveFormats: readonly ArchiveFormat[] = [...cybikoArchives, ...darkForcesArchives];

export const wrappers: readonly Wrapper[] = [...amigaWrappers, gzip];

export function listFormats(): readonly Format[] {
  return [...formats];
}

/** Adds a format, and returns a function that takes it out again. */
export function registerFormat(format: Format): () => void {
  if (formats.some(({ id }) => id === format.id)) throw usage(`there is already a format "${format.id}"`);
  formats.push(format);
  return () => {
    if (formats.includes(format)) formats.splice(formats.indexOf(format), 1);
  };
}

export function formatsWithExtension(extension: string): Format[] {
  return formats.filter(({ extensions }) => extensions.includes(extension));
}

/** Looks a format up by id, extension or MIME type. */
export function findFormat(name: string): Format | undefined {
  const key = name.toLowerCase();
  return (
    formats.find(({ id }) => id === key) ??
    formatsWithExtension(key.replace(/^\./, ""))[0] ??
    formats.find(({ mimeTypes }) => mimeTypes?.includes(key))
  );
}

export function getFormat(name: string): Format {
  const format = findFormat(name);
  if (!format) throw usage(`there is no format "${name}"`, { remedy: "`retroshot formats` lists them" });
  return format;
}
