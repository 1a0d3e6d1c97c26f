import type { Mode } from "../mode.ts";

export const amigaModes: readonly Mode[] = [];
