import { type Job, startTask, type Task } from "../core/task.ts";

/** A search that can be started in several ways, on as many threads. */
export interface Search<Problem, Result> extends Job<Problem, Result> {
  solve(problem: Problem, task: Task): Result;
}

export function defineSearch<Problem, Result>(
  name: string,
  solve: (problem: Problem, task: Task) => Result,
): Search<Problem, Result> {
  return { name, solve, run: (problem) => solve(problem, startTask()) };
}

/** The cheapest result, or the first of equals. A lone problem is solved here, where it can report progress. */
export async function bestOf<Problem, Result extends { cost: number }>(
  search: Search<Problem, Result>,
  problems: readonly Problem[],
  task: Task,
): Promise<Result> {
  if (problems.length === 1) return search.solve(problems[0], task);
  task.progress("dither", 0);
  const results = await task.runJobs<Problem, Result>(search, problems);
  task.progress("dither", 1);
  return results.reduce((best, result) => (result.cost < best.cost ? result : best));
}
