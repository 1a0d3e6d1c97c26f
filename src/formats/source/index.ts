import type { DeviceId } from "../../../devices/machine.ts";
import { extensionOf } from "../../core/text.ts";
import { assemblyText, DIALECTS } from "./assembly.ts";
import { cHeader, cHeaderAlone, cSource } from "./c.ts";
import { listingOf, type SourceData } from "./symbols.ts";

export const SYNTAXES = ["c", "ca65", "acme", "kickassembler", "vasm", "gas"] as const;

export type Syntax = (typeof SYNTAXES)[number];

export interface SourceOptions {
  syntax: Syntax;
  /** Any text; the symbols are made from it. */
  name: string;
  /** The main file's name. C for a name ending in .h is one header with the data in it. */
  fileName?: string;
}

export interface SourceFile {
  extension: string;
  text: string;
}

/** The syntax that a file extension asks for, if any. Assemblers share extensions, so the device decides. */
export function syntaxFor(extension: string, device?: DeviceId): Syntax | undefined {
  const assembler = (forC64: Syntax): Syntax => (device === "c64" ? forC64 : device === "amiga" ? "vasm" : "gas");
  switch (extension.toLowerCase()) {
    case "c":
    case "h":
      return "c";
    case "s":
    case "i":
    case "inc":
      return assembler("ca65");
    case "asm":
      return assembler("kickassembler");
    case "a":
      return assembler("acme");
    case "acme":
      return "acme";
    default:
      return undefined;
  }
}

/** Source code that assembles or compiles to exactly the sections' bytes. The main file comes first. */
export function writeSource(data: SourceData, { syntax, name, fileName }: SourceOptions): SourceFile[] {
  const listing = listingOf(data, name);
  const extension = extensionOf(fileName);
  if (syntax !== "c") {
    return [{ extension: extension || DIALECTS[syntax].extension, text: assemblyText(listing, DIALECTS[syntax]) }];
  }
  if (extension === "h") return [{ extension, text: cHeaderAlone(listing) }];
  return [
    { extension: extension || "c", text: cSource(listing) },
    { extension: "h", text: cHeader(listing) },
  ];
}
