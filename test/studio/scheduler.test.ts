import { beforeEach, expect, test, vi } from "vitest";
import { Scheduler } from "../../src/studio/model/scheduler.ts";

beforeEach(() => {
  vi.useFakeTimers();
  return () => vi.useRealTimers();
});

/** Makes changes whose steps take some time, and logs how each step ends. */
function logged(draftTime) {
  const [scheduler, log] = [new Scheduler(), []];
  const step = (name, time) => (signal) =>
    new Promise((resolve) => {
      const end = (entry) => {
        clearTimeout(timer);
        signal.onabort = null;
        resolve(log.push(entry));
      };
      const timer = setTimeout(end, time, name);
      signal.onabort = () => end(`${name} cancelled`);
    });
  const change = async (name, wait) => {
    scheduler.change({ draft: step(`draft ${name}`, draftTime), finish: step(`full ${name}`, 1000) });
    await vi.advanceTimersByTimeAsync(wait);
  };
  return { scheduler, log, change };
}

test("quick changes let the running draft finish, and skip to the latest", async () => {
  const { log, change } = logged(100);
  await change("a", 20);
  await change("b", 20);
  await change("c", 5000);
  expect(log).toEqual(["draft a", "draft c", "full c"]);
});

test("a change cancels the full conversion", async () => {
  const { log, change } = logged(100);
  await change("a", 600);
  await change("b", 5000);
  expect(log).toEqual(["draft a", "full a cancelled", "draft b", "full b"]);
});

test("a change cancels a slow draft", async () => {
  const { log, change } = logged(3000);
  await change("a", 100);
  await change("b", 9000);
  expect(log).toEqual(["draft a cancelled", "draft b", "full b"]);
});

test("nothing runs after a stop", async () => {
  const { scheduler, log, change } = logged(100);
  await change("a", 20);
  await change("b", 20);
  scheduler.stop();
  await vi.runAllTimersAsync();
  expect(log).toEqual(["draft a cancelled"]);
});
