import type { ProgramFormat } from "../../capture/program.ts";
import type { OptionValues } from "../../core/options.ts";
import { count } from "../../core/text.ts";
import { CAPTURE_OPTIONS } from "../../pipeline/capture-options.ts";
import type { NamedFile } from "../model/files.ts";
import type { Arrows } from "../model/keyboard.ts";
import { button } from "./buttons.ts";
import { h } from "./dom.ts";
import { declaredRows, fieldRow } from "./fields.ts";
import { asChoices, radios, row, section, select } from "./inputs.ts";
import { readAsRow } from "./read-as.ts";
import { paletteRow } from "./target-rows.ts";

export interface ProgramSettings {
  model?: string;
  set: OptionValues;
  roms: readonly NamedFile[];
  border: boolean;
  palette?: string;
  arrows: Arrows;
}

export interface ProgramControls {
  format: ProgramFormat;
  from: string | undefined;
  arrowChoices: readonly Arrows[];
  settings(): ProgramSettings;
  /** `restart` says that the change is one to the machine itself. */
  onChange(change: Partial<ProgramSettings>, restart?: boolean): void;
  onPickRoms(): void;
  onReadAs(format: string | undefined): void;
}

export function programControls(controls: ProgramControls): HTMLElement[] {
  const { format, arrowChoices, settings, onChange } = controls;
  const { model, set, roms, border, palette, arrows } = settings();
  const models = format.models.map((value) => ({ value, label: value.length > 5 ? value : value.toUpperCase() }));
  const onModel = (chosen: string): void => onChange({ model: chosen === format.models[0] ? undefined : chosen }, true);
  const machine = h(
    "div.rows.target",
    {},
    models.length > 1 && row("Model", radios("model", "Model", models, model ?? format.models[0], onModel)),
    format.device !== "amiga" &&
      paletteRow({
        device: format.device,
        chosen: palette,
        files: [],
        onChange: (name) => onChange({ palette: name?.toString() }),
      }),
    format.device !== "cybiko" &&
      fieldRow({
        id: "border",
        name: "border",
        spec: CAPTURE_OPTIONS.border,
        value: border,
        onChange: (on) => onChange({ border: Boolean(on) }),
      }),
    arrowChoices.length > 1 &&
      row(
        "Arrow keys",
        select("arrows", asChoices(arrowChoices), arrows, (chosen) => onChange({ arrows: chosen as Arrows })),
        "With a joystick, Space also fires",
      ),
  );
  const options = declaredRows(format.options ?? {}, set, (name, value) =>
    onChange({ set: { ...settings().set, [name]: value } }, true),
  );
  const romButton = button(roms.length ? count(roms.length, "file") : "Choose files…", controls.onPickRoms);
  const firmware = row(
    "Firmware",
    Object.assign(romButton, { id: "roms" }),
    "Your own ROMs, for a program that needs them",
  );
  return [
    machine,
    section("Machine options", [...options, format.device !== "cybiko" && firmware], true),
    section("Reading", [readAsRow("from", controls.from, controls.onReadAs)]),
  ];
}
