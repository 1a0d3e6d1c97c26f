// A control for any option that a registry declares.
import {
  describeValues,
  type OptionSpec,
  type OptionSpecs,
  type OptionValue,
  type OptionValues,
  parseOption,
} from "../../core/options.ts";
import { hex } from "../../core/text.ts";
import { COLOR_NAMES } from "../../modes/c64/options.ts";
import { colorText, parseColor } from "../../picture/color.ts";
import { h } from "./dom.ts";
import { asChoices, radios, row, select } from "./inputs.ts";
import { capitalized, labelOf } from "./words.ts";

export interface Field {
  id: string;
  name: string;
  spec: OptionSpec;
  value: OptionValue | undefined;
  /** Gets undefined for the option's default. */
  onChange(value: OptionValue | undefined): void;
}

type NumberSpec = Extract<OptionSpec, { min: number }>;

const EXAMPLES: Readonly<Record<string, string>> = {
  ...{ crop: "x,y,width,height", size: "width x height", slice: "width x height" },
  ...{ transparent: "none", matte: "auto", subsample: "1", frame: "all", spacing: "0", columns: "auto" },
};
const COLOR_OPTIONS = ["transparent", "matte", "backgroundColor"];
const C64_COLOR_OPTIONS = ["background", "border"];
const LONGEST_SLIDER = 100;

/** `explained` shows the description, which is otherwise a tooltip. */
export function fieldRow(given: Field, explained = false): HTMLElement {
  const { name, spec } = given;
  const onChange = (value: OptionValue | undefined): void => {
    const changed = value !== undefined && value !== spec.default;
    element.classList.toggle("changed", changed);
    given.onChange(changed ? value : undefined);
  };
  const description = capitalized(spec.description);
  const element = row(labelOf(name), controlFor({ ...given, onChange }), explained ? description : undefined);
  element.classList.toggle("changed", given.value !== undefined);
  if (!explained) element.title = description;
  return element;
}

/** Explained rows for the options of a format, mode or machine. */
export function declaredRows(
  specs: OptionSpecs,
  values: OptionValues,
  onChange: (name: string, value: OptionValue | undefined) => void,
  idPrefix = "set",
): HTMLElement[] {
  return Object.entries(specs).map(([name, spec]) =>
    fieldRow(
      { id: `${idPrefix}-${name}`, name, spec, value: values[name], onChange: (value) => onChange(name, value) },
      true,
    ),
  );
}

function controlFor(field: Field): HTMLElement {
  const { name, spec } = field;
  switch (spec.type) {
    case "boolean":
      return spec.default === undefined ? choiceControl(field, ["yes", "no"]) : switchControl(field);
    case "choice":
      return choiceControl(field, spec.choices);
    case "integer":
    case "number":
      return spec.default !== undefined && spec.max - spec.min <= LONGEST_SLIDER ? slider(field, spec) : textBox(field);
    default:
      if (C64_COLOR_OPTIONS.includes(name)) return choiceControl(field, COLOR_NAMES);
      return COLOR_OPTIONS.includes(name) ? colorBox(field) : textBox(field);
  }
}

function switchControl({ id, spec, value, onChange }: Field): HTMLElement {
  const checked = Boolean(value ?? spec.default);
  const input = h("input", { id, type: "checkbox", role: "switch", checked, onchange: () => onChange(input.checked) });
  return input;
}

function choiceControl({ id, name, spec, value, onChange }: Field, values: readonly string[]): HTMLElement {
  const unset = spec.default === undefined ? [{ value: "", label: name === "syntax" ? "binary" : "auto" }] : [];
  const choices = [...unset, ...asChoices(values)];
  const chosen = String(value ?? spec.default ?? "");
  const change = (text: string): void => onChange(text || undefined);
  const few = choices.length <= 3 && choices.every(({ label }) => label.length <= 7);
  return few || name === "dither"
    ? radios(id, labelOf(name), choices, chosen, change)
    : select(id, choices, chosen, change);
}

function textBox({ id, name, spec, value, onChange }: Field): HTMLInputElement {
  const text = (shown: OptionValue): string =>
    spec.type === "address" && typeof shown === "number" ? hex(shown) : String(shown);
  const input: HTMLInputElement = h("input", {
    id,
    type: "text",
    autocomplete: "off",
    spellcheck: false,
    value: value === undefined ? "" : text(value),
    placeholder: spec.default === undefined ? (EXAMPLES[name] ?? "auto") : text(spec.default),
    oninput: () => input.setCustomValidity(""),
    onchange() {
      const typed = input.value.trim();
      try {
        const parsed = typed === "" ? undefined : parseOption(name, spec, typed);
        onChange(spec.type === "address" && parsed !== undefined && parsed !== spec.default ? text(parsed) : parsed);
      } catch {
        input.setCustomValidity(`Give ${describeValues(spec)}.`);
        input.reportValidity();
      }
    },
  });
  return input;
}

function colorBox(field: Field): HTMLElement {
  const showColor = (value: OptionValue | undefined): void => {
    picker.value = colorText(parseColor(String(value)) ?? 0);
    picker.classList.toggle("unset", value === undefined);
  };
  const onChange = (value: OptionValue | undefined): void => {
    showColor(value);
    field.onChange(value);
  };
  const box = textBox({ ...field, onChange });
  const picker = h("input", { type: "color", ariaLabel: `Pick the ${labelOf(field.name).toLowerCase()}` });
  picker.oninput = () => {
    box.value = picker.value;
    onChange(picker.value);
  };
  showColor(field.value);
  return h("div.pair", {}, box, picker);
}

function slider(field: Field, spec: NumberSpec): HTMLElement {
  // A factor such as gamma gets as much room below 1 as above.
  const logarithmic = spec.type === "number" && spec.min > 0;
  const positionOf = (value: OptionValue | undefined): string =>
    String(logarithmic ? Math.log10(Number(value ?? spec.default)) : (value ?? spec.default));
  const step = spec.type === "integer" ? "1" : logarithmic ? "0.02" : "0.05";
  const range = h("input", { id: field.id, type: "range", min: positionOf(spec.min), max: positionOf(spec.max), step });
  const show = (value: OptionValue | undefined): void => {
    range.value = positionOf(value);
    range.ariaValueText = String(value ?? spec.default);
    box.value = value === undefined || value === spec.default ? "" : String(value);
  };
  const onChange = (value: OptionValue | undefined): void => {
    show(value);
    field.onChange(value);
  };
  const box = textBox({ ...field, id: `${field.id}-number`, onChange });
  box.ariaLabel = `${labelOf(field.name)} as a number`;
  range.oninput = () => onChange(Number((logarithmic ? 10 ** range.valueAsNumber : range.valueAsNumber).toFixed(2)));
  range.ondblclick = () => onChange(undefined);
  show(field.value);
  return h("div.pair.slider", {}, range, box);
}
