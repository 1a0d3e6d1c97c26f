import { listFormats } from "../formats/registry.ts";
import type { Recipe, Surroundings } from "./job.ts";
import { type Made, make } from "./make.ts";

export interface Request {
  recipe: Recipe;
  surroundings: Surroundings;
}

export default function makeOnThread({ recipe, surroundings }: Request): Promise<Made> {
  return make(recipe, surroundings);
}

export function countFormats(): number {
  return listFormats().length;
}
