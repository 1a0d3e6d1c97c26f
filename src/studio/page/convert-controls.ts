import type { OptionSpec, OptionSpecs, OptionValue } from "../../core/options.ts";
import { deviceOf } from "../../modes/screen.ts";
import { CONVERT_OPTIONS } from "../../pipeline/options.ts";
import type { NamedFile } from "../model/files.ts";
import { declaredOptions, type Settings, type SourceFacts, type Tuning, withMode } from "../model/settings.ts";
import { h } from "./dom.ts";
import { declaredRows, fieldRow } from "./fields.ts";
import { section } from "./inputs.ts";
import { readAsRow } from "./read-as.ts";
import { deviceRows, paletteRow } from "./target-rows.ts";

const GROUPS: Readonly<Record<string, readonly Tuning[]>> = {
  Dither: ["dither", "ditherStrength", "effort"],
  Adjust: ["brightness", "contrast", "saturation", "gamma", "sharpen"],
  "Size and crop": ["fit", "size", "crop", "resample", "subsample", "transparent", "matte"],
  "Frames and sheets": ["frame", "slice", "trim", "columns", "spacing", "fps"],
};
const OPEN_AT_FIRST = ["Dither", "Adjust"];
const PLACED_ELSEWHERE = ["mode", "format", "from", "palette", "colors", ...Object.values(GROUPS).flat()];
const OUTPUT_OPTIONS = Object.keys(CONVERT_OPTIONS).filter((name) => !PLACED_ELSEWHERE.includes(name)) as Tuning[];
const PICTURE_OUTPUT_OPTIONS: readonly Tuning[] = ["scale", "squarePixels"];

const NUMBERED: OptionSpec = { type: "boolean", default: false, description: "write each frame as a file of its own" };

export interface ConvertControls {
  source: SourceFacts;
  palettes: readonly NamedFile[];
  /** The settings as they are now, which may be newer than the controls. */
  settings(): Settings;
  /** `rebuild` asks for new controls, and `reread` says that the source is to be decoded again. */
  onChange(settings: Settings, needs?: { rebuild?: boolean; reread?: boolean }): void;
  onPickPalette(): void;
  onReadAs(format: string | undefined): void;
}

/** The sidebar's sections, all made from the registries. */
export function convertControls(controls: ConvertControls): HTMLElement[] {
  const { source, settings, onChange } = controls;
  const { options, set, numbered } = settings();
  const { reader, mode: modeOptions, writer } = declaredOptions(settings(), source.format);
  const pictures = source.subject !== "palette" && source.subject !== "sound";
  const optionRow = (name: Tuning): HTMLElement => {
    const declared: OptionSpec = CONVERT_OPTIONS[name];
    const spec: OptionSpec = declared.type === "boolean" ? { ...declared, default: false } : declared;
    const change = (value?: OptionValue): void =>
      onChange({ ...settings(), options: { ...settings().options, [name]: value } });
    return fieldRow({ id: name, name, spec, value: options[name], onChange: change });
  };
  // A name that two of them declare has one value, and so one control.
  const setRows = (specs: OptionSpecs, shownBefore: OptionSpecs): HTMLElement[] =>
    declaredRows(
      Object.fromEntries(Object.entries(specs).filter(([name]) => !(name in shownBefore))),
      set,
      (name, value) =>
        onChange({ ...settings(), set: { ...settings().set, [name]: value } }, { reread: name in reader }),
    );
  const numberedRow = fieldRow({
    ...{ id: "numbered", name: "fileForEach", spec: NUMBERED, value: numbered },
    onChange: (value) => onChange({ ...settings(), numbered: Boolean(value) }),
  });
  const groups = Object.entries(GROUPS).map(([title, names]) =>
    section(
      title,
      [...names.map(optionRow), names.includes("frame") && numberedRow, resetButton(title, names, controls)],
      OPEN_AT_FIRST.includes(title),
    ),
  );
  const outputs = OUTPUT_OPTIONS.filter((name) => pictures || !PICTURE_OUTPUT_OPTIONS.includes(name));
  return [
    ...(pictures ? [targetRows(controls, optionRow("colors")), ...groups] : []),
    section("Mode options", setRows(modeOptions, reader)),
    section("Format options", setRows(writer, { ...reader, ...modeOptions }), !pictures),
    section("Output", outputs.map(optionRow), !pictures),
    section(
      "Reading",
      [readAsRow("from", options.from?.toString(), controls.onReadAs), ...setRows(reader, {})],
      options.from !== undefined,
    ),
  ];
}

function resetButton(title: string, names: readonly Tuning[], { settings, onChange }: ConvertControls): HTMLElement {
  const onclick = (): void => {
    const { options, numbered } = settings();
    const kept = Object.fromEntries(Object.entries(options).filter(([name]) => !names.includes(name as Tuning)));
    // The button hides itself, so its section's heading takes the focus.
    element.closest("details")?.querySelector("summary")?.focus();
    onChange({ ...settings(), options: kept, numbered: numbered && !names.includes("frame") }, { rebuild: true });
  };
  const element = h(
    "button.quiet.reset",
    { type: "button", ariaLabel: `Reset ${title.toLowerCase()}`, onclick },
    "Reset",
  );
  return element;
}

function targetRows(controls: ConvertControls, colorsRow: HTMLElement): HTMLElement {
  const { source, palettes, settings, onChange, onPickPalette } = controls;
  const { mode, palette } = settings();
  const device = mode && deviceOf(mode);
  return h(
    "div.rows.target",
    {},
    ...deviceRows(mode, (chosen) => onChange(withMode(settings(), chosen, source), { rebuild: true })),
    paletteRow({
      device: source.usedPalette ? undefined : device,
      chosen: palette,
      files: palettes,
      onChange: (chosen) => onChange({ ...settings(), palette: chosen }),
      onPickFile: onPickPalette,
    }),
    (device === undefined || device === "amiga") && colorsRow,
  );
}
