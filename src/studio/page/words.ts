const LABELS: Readonly<Record<string, string>> = {
  colors: "Colours",
  ditherStrength: "Strength",
  fps: "Frames a second",
  transparent: "Clear colour",
  dpi: "DPI",
  ntsc: "NTSC",
  fliBug: "FLI bug",
  idatSize: "IDAT size",
};

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `loadAddress` is "Load address". */
export function labelOf(name: string): string {
  const words = name.replace(/[A-Z]|\d+/g, (start) => ` ${start.toLowerCase()}`);
  return LABELS[name] ?? capitalized(words.replace("color", "colour").replace(/\bram\b/, "RAM"));
}

export function bytesText(bytes: number): string {
  return `${bytes.toLocaleString("en-GB")} ${bytes === 1 ? "byte" : "bytes"}`;
}

export const joined = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(" · ");
