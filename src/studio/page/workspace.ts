import type { OptionValues } from "../../core/options.ts";
import type { ModeId } from "../../modes/screen.ts";
import type { NamedFile } from "../model/files.ts";
import type { Pool } from "./pool.ts";

/** A file, and what the user has said of it. */
export interface Reading {
  file: NamedFile;
  /** Its format, in place of the one that its content shows. */
  from?: string;
  set?: OptionValues;
  /** The mode to start with, if it is known better than the last file's. */
  mode?: ModeId;
  /** Files that came with it. */
  beside?: readonly NamedFile[];
}

/** What the page gives to whatever it has open. */
export interface Surroundings {
  reading: Reading;
  pool: Pool;
  /** Fires when something else is opened. */
  signal: AbortSignal;
  open(reading: Reading): void;
  report(error: unknown): void;
}

/** The two halves of the page. */
export interface Workspace {
  stage: HTMLElement;
  sidebar: HTMLElement;
}
