import { basename } from "node:path";
import { RetroshotError } from "../core/errors.ts";
import { startTask, type TaskOptions } from "../core/task.ts";
import { encodeText } from "../core/text.ts";
import { colorText } from "../picture/color.ts";
import { Builder, type BuilderContext } from "./builder.ts";
import { Cache } from "./cache.ts";
import { Disk } from "./disk.ts";
import type { Job } from "./job.ts";
import { DEFAULT_MANIFEST } from "./manifest/manifest.ts";
import { locate } from "./paths.ts";
import { type Plan, planBuild } from "./plan.ts";
import { openProject, type PathOverrides, type Project } from "./project.ts";
import { type AssetResult, assetResult, type BudgetResult, type BuildResult, type Outcome } from "./result.ts";

export interface BuildOptions extends PathOverrides, Pick<TaskOptions, "limits" | "signal" | "onProgress"> {
  /** Write nothing, and report the outputs that are missing or differ as stale. */
  check?: boolean;
  /** Convert everything, whatever the cache says. */
  force?: boolean;
  /** Use this many threads, in place of as many as the work pays for. */
  threads?: number;
  /** Hears of each asset as it ends. */
  onAsset?(asset: AssetResult): void;
}

/**
 * Brings the outputs of a manifest, or of the `retroshot.json` in a folder, up to date. A fault in the manifest is
 * thrown before anything is written. A fault in an asset is in the result, and the other assets are built.
 */
export async function build(manifest: string = DEFAULT_MANIFEST, options: BuildOptions = {}): Promise<BuildResult> {
  const { check = false, force, threads, limits, signal, onAsset } = options;
  const project = openProject(manifest, options);
  const { root, depfile, contactSheet } = project;
  const plan = planBuild(project);
  const outcomes = new Map<Job, Outcome>();
  const context: BuilderContext = {
    ...{ check, threads, signal },
    surroundings: { root, limits, thumbnails: contactSheet !== undefined && !check },
    cache: new Cache(locate(root, project.cache), { readOnly: check, fresh: force }),
    disk: new Disk(root),
    task: startTask(options),
    onOutcome(outcome) {
      outcomes.set(outcome.job, outcome);
      onAsset?.(assetResult(outcome, root));
    },
  };
  const reports = { "the cache": project.cache, "the depfile": depfile, "the contact sheet": contactSheet };
  const builder = new Builder(plan.jobs, basename(project.path), reports, context);
  for (const dud of plan.duds) context.onOutcome(dud);
  const palettes = await choosePalettes(plan, project, context);
  await builder.build(plan.jobs.filter((job) => !outcomes.has(job)));
  context.cache.compact();

  const ordered = [...plan.duds, ...plan.jobs.flatMap((job) => outcomes.get(job) ?? [])];
  const budgets = addUpBudgets(project, ordered);
  const ok =
    ordered.every(({ status }) => status === "written" || status === "unchanged") &&
    budgets.every(({ size, limit }) => size <= limit);
  if (contactSheet && !check) {
    const page = (await import("./contact-sheet.ts")).contactSheet(basename(project.path), ordered, budgets);
    context.disk.writeIfChanged({ name: contactSheet, bytes: encodeText(page) });
  }
  // Make takes the depfile's time for that of the last good build.
  if (depfile && ok && !check) (await import("./depfile.ts")).writeDepfile(depfile, project, ordered);
  return { ok, assets: ordered.map((outcome) => assetResult(outcome, root)), budgets, palettes };
}

/** Puts each shared palette's colours into the recipes that name it, or fails their jobs. */
async function choosePalettes(
  plan: Plan,
  { path, root }: Project,
  context: BuilderContext,
): Promise<BuildResult["palettes"]> {
  const { cache, disk, signal, surroundings, onOutcome } = context;
  const chosen: [name: string, colors: string[]][] = [];
  for (const palette of plan.palettes) {
    const { sharedColors } = await import("./shared-palette.ts");
    const users = plan.jobs.filter(({ sharedPalette }) => sharedPalette === palette.name);
    const onProgress = (_: string, fraction: number): void => context.task.progress(palette.name, fraction);
    const task = { limits: surroundings.limits, signal, onProgress };
    try {
      const recipes = users.map(({ recipe }) => recipe);
      const colors = await sharedColors(palette, recipes, { root, cache, disk, task });
      for (const recipe of recipes) recipe.colors = colors;
      chosen.push([palette.name, colors.map(colorText)]);
    } catch (cause) {
      if (!(cause instanceof RetroshotError) || cause.code === "aborted") throw cause;
      const details = { file: cause.file ?? path, remedy: cause.remedy };
      const place = cause.file ? cause.place : `line ${palette.line}, palettes.${palette.name}`;
      const error = new RetroshotError(cause.code, cause.problem, { ...details, place });
      for (const job of users) onOutcome({ job, status: "failed", error });
    }
  }
  return Object.fromEntries(chosen);
}

function addUpBudgets({ manifest }: Project, outcomes: readonly Outcome[]): BudgetResult[] {
  return Object.entries(manifest.budgets ?? {}).map(([name, limit]) => {
    const counted = outcomes.filter(({ job }) => job.budgets.includes(name));
    return { name, size: counted.reduce((total, { entry }) => total + (entry?.size ?? 0), 0), limit };
  });
}
