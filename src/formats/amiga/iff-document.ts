import { latin1 } from "../../binary/bytes.ts";
import { badInput } from "../../core/errors.ts";
import { startTask, type Task } from "../../core/task.ts";
import { type Document, keptField } from "../document.ts";
import type { FormatContext } from "../format.ts";
import { findChunk, findForms, type IffGroup, type IffNode, readIff } from "./iff.ts";

/** The file that a document was read from: a rewrite takes from it whatever has not changed. */
export const sourceFile = keptField<Uint8Array>("iffSource");

/** The FORMs of a type in a file, of which there is at least one. */
export function readForms(bytes: Uint8Array, type: string, task: Task): IffGroup[] {
  const root = readIff(bytes, { limits: task.limits, onDamage: task.warn });
  const forms = findForms(root, type);
  if (forms.length === 0) throw badInput(`this IFF file is of type "${root.type}" and holds no ${type.trim()}`);
  return forms;
}

/** For reading a source again, whose notices the user has had. */
export function quietly({ limits, palette }: FormatContext): FormatContext {
  return { ...startTask({ limits }), palette };
}

/** The chunks of the document's first source FORM of this type, but for those that the writer makes itself. */
export function carriedChunks(document: Document, type: string, own: readonly string[], task: Task): IffNode[] {
  return sourceForms(document, type, task)[0]?.chunks.filter(({ id }) => !own.includes(id)) ?? [];
}

export function sourceForms(document: Document, type: string, { limits }: Task): IffGroup[] {
  const source = sourceFile.of(document);
  return source ? findForms(readIff(source, { limits, onDamage() {} }), type) : [];
}

const TEXT_CHUNKS = { NAME: "title", AUTH: "author", "(c) ": "copyright", ANNO: "annotation" };

/** The texts that any FORM may have, each on one line. */
export function textDetails(group: IffGroup): Record<string, string> {
  const texts = Object.entries(TEXT_CHUNKS).map(([id, name]) => {
    const data = findChunk(group, id)?.data ?? new Uint8Array();
    return [
      name,
      latin1(data)
        .split("\0")[0]
        .replace(/\p{Cc}+/gu, " ")
        .trim(),
    ];
  });
  return Object.fromEntries(texts.filter(([, text]) => text));
}
