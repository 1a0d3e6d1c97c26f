// Files in and out of the page.
import { inFile } from "../../core/errors.ts";
import { checkLimit, DEFAULT_LIMITS } from "../../core/limits.ts";
import { asPath, type NamedFile } from "../model/files.ts";
import { h } from "./dom.ts";

const KEEP_URL_MILLISECONDS = 60_000;

export function urlOf(bytes: Uint8Array, type = "application/octet-stream"): string {
  return URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type }));
}

export function download({ name, bytes }: NamedFile): void {
  const href = urlOf(bytes);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MILLISECONDS);
}

export function pickFiles(onFiles: (files: File[]) => void, multiple = false): void {
  const input = h("input", { type: "file", multiple, onchange: () => onFiles([...(input.files ?? [])]) });
  input.click();
}

export async function readFile(file: File): Promise<NamedFile> {
  try {
    checkLimit(DEFAULT_LIMITS, "maxBytes", file.size);
  } catch (error) {
    throw inFile(error, file.name);
  }
  try {
    return { name: asPath(file.name), bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch (cause) {
    throw new Error(`${file.name}: cannot read this; if it is a folder, give the files in it`, { cause });
  }
}

/** Takes files that are dropped anywhere on the page, or pasted. */
export function acceptFiles(onFiles: (files: File[]) => void): void {
  const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes("Files") ?? false;
  const invite = (on: boolean): boolean => document.body.classList.toggle("dropping", on);
  const take = (event: Event, data: DataTransfer | null): void => {
    invite(false);
    if (!data?.files.length) return;
    event.preventDefault();
    onFiles([...data.files]);
  };
  addEventListener("dragover", (event) => invite(hasFiles(event)) && event.preventDefault());
  addEventListener("dragleave", ({ relatedTarget }) =>
    invite(relatedTarget !== null && document.body.matches(".dropping")),
  );
  addEventListener("drop", (event) => take(event, event.dataTransfer));
  addEventListener("paste", (event) => take(event, event.clipboardData));
}
