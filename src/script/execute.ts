import { runInNewContext } from "node:vm";
import { badInput, RetroshotError } from "../core/errors.ts";
import { errorCode } from "../node/io-error.ts";
import { type HostFunction, Lua, loadLua } from "./lua.ts";
import { SANDBOX } from "./sandbox.ts";

export const MEGABYTE = 1 << 20;

interface Bounds {
  seed: number;
  maxSeconds: number;
  /** Megabytes. */
  maxMemory: number;
}

/** Runs the script at a path within its folder, in a Lua of its own. */
export async function execute(
  main: string,
  calls: Record<string, HostFunction>,
  { seed, maxSeconds, maxMemory }: Bounds,
): Promise<void> {
  const api = await loadLua();
  const work = (): string | undefined => {
    const lua = new Lua(api, maxMemory * MEGABYTE);
    for (const [name, call] of Object.entries(calls)) lua.define(name, call);
    return lua.run(SANDBOX, "retroshot", [main, seed]);
  };
  const failure = withClockStopped(() => withinTime(maxSeconds, work));
  if (failure === undefined) return;
  if (failure.endsWith("not enough memory")) {
    throw new RetroshotError("limit", `the script needs more than ${maxMemory} MB`, { remedy: "raise --max-memory" });
  }
  const [, line, problem] =
    (failure.startsWith(`${main}:`) && /^:(\d+): (.*)$/s.exec(failure.slice(main.length))) || [];
  throw badInput(problem ?? failure, { place: line && `line ${line}` });
}

/** Unlike a Lua hook, this also stops a runaway pattern match or finaliser. */
function withinTime<Result>(seconds: number, work: () => Result): Result {
  try {
    return runInNewContext("work()", { work }, { timeout: Math.ceil(seconds * 1000) });
  } catch (error) {
    if (error instanceof RangeError || error instanceof WebAssembly.RuntimeError)
      throw badInput("the script's calls go too deep");
    if (errorCode(error) !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new RetroshotError("limit", `the script did not end within ${seconds} seconds`, {
      remedy: "raise --max-seconds",
    });
  }
}

/**
 * Lua seeds its string hashes from the clock, which would change the order of pairs() from run to run.
 * `work` is synchronous, so nothing else sees the stopped clock.
 */
function withClockStopped<Result>(work: () => Result): Result {
  const { now } = Date;
  Date.now = () => 0;
  try {
    return work();
  } finally {
    Date.now = now;
  }
}
