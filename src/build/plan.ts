import { RetroshotError, usage } from "../core/errors.ts";
import { isNumbered } from "../pipeline/outputs.ts";
import { failureOf } from "./failure.ts";
import { findInputs, type Input } from "./inputs.ts";
import type { Job, JobOptions, Recipe } from "./job.ts";
import { innermost, optionsFor, setValues } from "./layers.ts";
import type { Asset, Output, SharedPalette } from "./manifest/manifest.ts";
import type { Settings } from "./manifest/settings.ts";
import { under } from "./paths.ts";
import type { Project } from "./project.ts";
import type { Outcome } from "./result.ts";
import { fill, type Placeholders, placeholdersOf } from "./template.ts";

const OCS_COLORS = 32;

export interface PalettePlan {
  name: string;
  line: number;
  options: JobOptions & { mode: string };
}

/** A manifest with its globs matched and its options settled: a job for each output of each input. */
export interface Plan {
  jobs: Job[];
  palettes: PalettePlan[];
  /** Assets that fail before they are read. */
  duds: Outcome[];
}

export function planBuild(project: Project): Plan {
  const { manifest } = project;
  const planner = new Planner(project);
  for (const [name, palette] of Object.entries(manifest.palettes ?? {})) planner.addPalette(name, palette);
  for (const asset of manifest.assets) planner.addAsset(asset);
  return planner.plan;
}

class Planner {
  readonly plan: Plan = { jobs: [], palettes: [], duds: [] };
  private readonly project: Project;
  private readonly defaults: Settings;
  /** What each shared palette asks of the assets that use it. */
  private readonly paletteLayers = new Map<unknown, Settings>();

  constructor(project: Project) {
    this.project = project;
    this.defaults = project.manifest.defaults ?? {};
  }

  addPalette(name: string, palette: SharedPalette): void {
    const { line, lock, set, budget } = palette;
    const users = this.project.manifest.assets
      .flatMap((asset) => asset.output.map((output) => [this.defaults, asset, output]))
      .filter((layers) => innermost(layers, "palette") === name);
    if (users.length === 0) {
      throw this.error(line, `no asset uses the palette "${name}"`, `give them "palette": "${name}"`);
    }
    const [colors, effort] = (["colors", "effort"] as const).map((key) => innermost([this.defaults, palette], key));
    const modes = [palette.mode, ...users.map((layers) => innermost(layers, "mode"))];
    const mode =
      modes.find((id) => String(id).startsWith("amiga-")) ?? (Number(colors) > OCS_COLORS ? "amiga-aga" : "amiga-ocs");
    const values = Object.fromEntries(setValues([this.defaults, { set: { lock, ...set } }]));
    this.plan.palettes.push({ name, line, options: { mode, colors, effort, set: values } as PalettePlan["options"] });
    this.paletteLayers.set(name, { mode, colors: null, set });
    for (const output of palette.output ?? []) {
      this.addJob(undefined, placeholdersOf(name, name), [{ budget }], [output], output, name);
    }
  }

  addAsset(asset: Asset): void {
    for (const { path, below } of this.inputsOf(asset)) {
      for (const [i, output] of asset.output.entries()) {
        const name = innermost([this.defaults, asset, output], "palette");
        const palette = this.paletteLayers.get(name);
        const outer = [this.defaults, palette ?? {}];
        // An input has one preview, of its first output.
        const [shared, own] =
          asset.output.length === 1
            ? [outer, [asset, output]]
            : [[...outer, asset, i > 0 ? { preview: null } : {}], [output]];
        this.addJob(path, placeholdersOf(path, below), shared, own, output, palette && String(name));
      }
    }
  }

  private inputsOf({ input: patterns, output: [{ output }], line }: Asset): Input[] {
    const find = (pattern: string): Input[] => findInputs(this.project, pattern);
    const inputs = new Map<string, Input>();
    const wanted = patterns.filter((pattern) => !pattern.startsWith("!"));
    if (wanted.length === 0) throw this.error(line, "the input only leaves files out", "name some files first");
    for (const pattern of wanted) {
      const found = find(pattern);
      for (const input of found) if (!inputs.has(input.path)) inputs.set(input.path, input);
      if (found.length > 0) continue;
      const error = this.error(line, `no file matches "${pattern}"`, "paths start from the manifest's folder");
      this.addDud(pattern, under(this.project.outDir, output), line, error);
    }
    for (const pattern of patterns) {
      if (pattern.startsWith("!")) for (const { path } of find(pattern.slice(1))) inputs.delete(path);
    }
    return [...inputs.values()];
  }

  private addJob(
    input: string | undefined,
    names: Placeholders,
    shared: Settings[],
    own: Settings[],
    { output: template, line }: Output,
    sharedPalette: string | undefined,
  ): void {
    const layers = [...shared, ...own];
    const place = (path: string): string => under(this.project.outDir, fill(path, names));
    const output = place(template);
    const budgets = innermost(layers, "budget") ?? [];
    if (innermost(layers, "copy")) {
      this.plan.jobs.push({ recipe: { input, output, options: {}, copy: true }, line, budgets });
      return;
    }
    try {
      if (isNumbered(output) && !isNumbered(template)) {
        throw usage("a part of this name would be taken for a frame number", { remedy: "rename its input" });
      }
      const options = optionsFor(shared, own, input ?? "", output);
      if (options.symbol !== undefined) options.symbol = fill(options.symbol, names);
      if (sharedPalette !== undefined) options.palette = undefined;
      const preview = innermost(layers, "preview");
      const scripts = innermost(layers, "script");
      const recipe: Recipe = { input, output, options, preview: preview && place(preview), scripts };
      this.plan.jobs.push({ recipe, line, sharedPalette, budgets });
    } catch (error) {
      if (!(error instanceof RetroshotError)) throw error;
      this.addDud(input, output, line, this.error(line, `${output}: ${error.problem}`, failureOf(error).remedy));
    }
  }

  private addDud(input: string | undefined, output: string, line: number, error: RetroshotError): void {
    const job = { recipe: { input, output, options: {} }, line, budgets: [] };
    this.plan.duds.push({ job, status: "failed", error });
  }

  private error(line: number, problem: string, remedy?: string): RetroshotError {
    return usage(problem, { file: this.project.path, place: `line ${line}`, remedy });
  }
}
