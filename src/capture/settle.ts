import type { Machine, Stop } from "../../devices/machine.ts";
import { RetroshotError } from "../core/errors.ts";
import type { Task } from "../core/task.ts";
import { watchStillness } from "./stillness.ts";

/** How long a program is given to show a still screen. */
export const SETTLE_LIMIT = 750;

export function faultError(stop: Extract<Stop, { reason: "fault" }>, machine: Machine, task: Task): RetroshotError {
  const { problem, remedy } = stop;
  return new RetroshotError("machine", problem, { file: task.name, place: `frame ${machine.frame}`, remedy });
}

/** Runs a self-displaying program until its picture stands, it ends itself, or it has had its time. */
export function runUntilStill(machine: Machine, task: Task, stillFrames?: number): void {
  const isStill = watchStillness(stillFrames);
  while (machine.frame < SETTLE_LIMIT) {
    task.progress("running", machine.frame / SETTLE_LIMIT);
    const stop = machine.runFrame();
    if (stop.reason === "fault") throw faultError(stop, machine, task);
    if (stop.reason === "exit" && machine.frame > 1) return;
    if (stop.reason === "frame" && isStill(machine.framebuffer())) return;
  }
  task.warn(`the screen never stood still, so this is frame ${SETTLE_LIMIT}; \`retroshot capture\` can pick another`);
}
