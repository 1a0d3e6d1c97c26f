import { inFile } from "../../core/errors.ts";
import { extensionOf } from "../../core/text.ts";
import type { Member } from "../../formats/container.ts";
import { formatsWithExtension } from "../../formats/registry.ts";
import { decodeArchive } from "../../pipeline/archive.ts";
import { memberPath, type NamedFile } from "../model/files.ts";
import { select } from "./inputs.ts";

/** An open archive, whose members are files like any other. */
export class ArchiveMenu {
  readonly name: string;
  readonly element: HTMLSelectElement;
  private readonly members: readonly Member[];

  constructor({ name, bytes }: NamedFile, onChoose: (index: number) => void) {
    this.name = name;
    this.members = decodeArchive(bytes, { name }).members;
    const choices = this.members.map(({ name }, i) => ({ value: String(i), label: name || `#${i}` }));
    this.element = select("member", choices, "", (value) => onChoose(Number(value)));
    this.element.ariaLabel = "Member";
  }

  get isEmpty(): boolean {
    return this.members.length === 0;
  }

  read(index: number): NamedFile {
    const names = this.members.map(({ name }) => name);
    const name = memberPath(this.name, names, index);
    try {
      return { name, bytes: this.members[index].read() };
    } catch (error) {
      throw inFile(error, name);
    }
  }

  /** The members that are named as palettes, for pictures that store no colours. */
  palettes(): NamedFile[] {
    return this.members.flatMap(({ name }, i) => {
      try {
        return isNamedAsPalette(name) ? this.read(i) : [];
      } catch {
        // A damaged one says so when it is opened.
        return [];
      }
    });
  }
}

export function isNamedAsPalette(name: string): boolean {
  const formats = formatsWithExtension(extensionOf(name));
  return formats.length > 0 && formats.every(({ holds }) => holds?.palette && holds.frames === "none");
}
