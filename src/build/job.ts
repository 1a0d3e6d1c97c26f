// Plain data, which crosses threads and goes into the cache.
import type { Limits } from "../core/limits.ts";
import type { OptionValues } from "../core/options.ts";
import type { Notice } from "../core/task.ts";
import type { ModeId } from "../modes/screen.ts";
import type { ConvertOptionName, ConvertOptions } from "../pipeline/options.ts";
import type { Script } from "./manifest/settings.ts";

export type JobOptions = Pick<ConvertOptions, Exclude<ConvertOptionName, "palette">> & {
  palette?: string;
  set?: OptionValues;
};

/** All that decides an output, but for the content of the files that it names. */
export interface Recipe {
  /** Absent if the output is a shared palette itself. */
  input?: string;
  output: string;
  options: JobOptions;
  preview?: string;
  scripts?: Script[];
  copy?: boolean;
  /** The shared palette, once it is chosen. */
  colors?: number[];
}

export interface Job {
  recipe: Recipe;
  /** Of the manifest. */
  line: number;
  sharedPalette?: string;
  /** Sizes that it must keep to, and the shared budgets that it counts towards. */
  budgets: readonly (number | string)[];
}

/** What is the same for all the jobs of a build. */
export interface Surroundings {
  /** The manifest's folder. */
  root: string;
  limits?: Partial<Limits>;
  thumbnails: boolean;
}

export interface Thumbnail {
  /** A PNG in base 64. */
  png: string;
  /** The picture's shape in square pixels, before any reduction. */
  width: number;
  height: number;
  caption: string;
}

/** The digest of each file, by its path. */
export type Digests = Record<string, string>;

/** What is known of a finished job. */
export interface Summary {
  /** Each file as the job read it. */
  reads: Digests;
  /** Bytes of data, whether stored as such or as source code. */
  size: number;
  format?: string;
  mode?: ModeId;
  notices: Notice[];
  thumbnails?: { source?: Thumbnail; result?: Thumbnail };
}

/** A job's summary and the files that it gave, as the cache keeps them. */
export interface Entry extends Summary {
  files: { name: string; size: number; digest: string }[];
}
