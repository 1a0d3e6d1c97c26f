// The controls for what is made: device, mode, palette and format.
import type { DeviceId } from "../../../devices/machine.ts";
import type { Family, Format } from "../../formats/format.ts";
import { getMode } from "../../modes/registry.ts";
import { deviceOf, type ModeId } from "../../modes/screen.ts";
import type { NamedFile } from "../model/files.ts";
import type { Settings } from "../model/settings.ts";
import { DEVICES, fittingFormats, modesOf, palettesFor, type Subject } from "../model/targets.ts";
import { type Choice, radios, row, select } from "./inputs.ts";
import { capitalized } from "./words.ts";

const FAMILIES: Record<Family, string> = {
  ...{ cybiko: "Cybiko", c64: "C64", amiga: "Amiga", interchange: "Pictures", "dark-forces": "Dark Forces" },
  ...{ palette: "Palettes", sound: "Sound", other: "Other" },
};
const USUAL_PALETTES: Partial<Record<DeviceId, string>> = { c64: "colodore", cybiko: "grey" };
const PICK_FILE = "pick-file";

export function deviceRows(mode: ModeId | undefined, onChange: (mode: ModeId | undefined) => void): HTMLElement[] {
  const device = mode && deviceOf(mode);
  const devices = Object.entries(DEVICES).map(([value, { name }]) => ({ value, label: name }));
  const tabs = radios("device", "Device", [...devices, { value: "", label: "None" }], device ?? "", (chosen) =>
    onChange(chosen ? DEVICES[chosen as DeviceId].usualMode : undefined),
  );
  if (!mode) return [tabs];
  const modes = modesOf(deviceOf(mode)).map(({ id }) => ({ value: id, label: id }));
  const menu = select("mode", modes, mode, (id) => onChange(id as ModeId));
  return [tabs, row("Mode", menu, capitalized(getMode(mode).description))];
}

export interface PaletteMenu {
  device: DeviceId | undefined;
  chosen: Settings["palette"];
  /** Palette files at hand. */
  files: readonly NamedFile[];
  onChange(palette: Settings["palette"]): void;
  onPickFile?(): void;
}

export function paletteRow({ device, chosen, files: atHand, onChange, onPickFile }: PaletteMenu): HTMLElement {
  const usual = device && USUAL_PALETTES[device];
  const files = typeof chosen === "object" && !atHand.includes(chosen) ? [...atHand, chosen] : atHand;
  const builtIn = palettesFor(device).filter((name) => name !== usual);
  const choices: Choice[] = [
    { value: "", label: usual ?? "auto" },
    ...files.map(({ name }, i) => ({ value: String(i), label: name, group: "Files" })),
    ...(onPickFile ? [{ value: PICK_FILE, label: "From a file…", group: "Files" }] : []),
    ...builtIn.map((name) => ({ value: name, label: name, group: "Built in" })),
  ];
  let current = typeof chosen === "object" ? String(files.indexOf(chosen)) : (chosen ?? "");
  const menu = select("palette", choices, current, (value) => {
    if (value === PICK_FILE) {
      menu.value = current;
      onPickFile?.();
    } else {
      current = value;
      onChange(value === "" ? undefined : (files[Number(value)] ?? value));
    }
  });
  return row("Palette", menu);
}

export function formatChoice({ id, name = id, extensions, family = "other" }: Format): Choice {
  return { value: id, label: `${name} (.${extensions[0]})`, group: FAMILIES[family] };
}

export function formatRow(
  subject: Subject,
  { mode, format }: Settings,
  onChange: (format: string) => void,
): HTMLElement {
  const order = Object.keys(FAMILIES);
  const place = ({ family = "other" }: Format): number => order.indexOf(family);
  const formats = fittingFormats(subject, mode).sort((a, b) => place(a) - place(b));
  return row("Format", select("format", formats.map(formatChoice), format, onChange));
}
