import { listFormats } from "../../formats/registry.ts";
import { runningFormats } from "../../pipeline/identify.ts";
import { row, select } from "./inputs.ts";
import { formatChoice } from "./target-rows.ts";

/** The menu for a file whose content does not tell its format, or tells it wrongly. */
export function readAsRow(id: string, from: string | undefined, onChange: (from?: string) => void): HTMLElement {
  const readers = [...listFormats().filter(({ decode }) => decode), ...runningFormats()];
  const choices = [{ value: "", label: "auto" }, ...readers.map(formatChoice)];
  return row(
    "Read as",
    select(id, choices, from ?? "", (value) => onChange(value || undefined)),
  );
}
