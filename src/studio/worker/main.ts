import { messageOf } from "../../core/errors.ts";
import { draft, finish, warmUp } from "./convert.ts";
import { open } from "./open.ts";
import { advance, screenshot, start } from "./player.ts";

const services = { open, draft, finish, warmUp, start, advance, screenshot };

export type Services = typeof services;

export type Reply = { id: number } & ({ result: unknown } | { error: string } | { stage: string; fraction: number });

const PROGRESS_INTERVAL_MILLISECONDS = 100;

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", async ({ data }: MessageEvent<{ id: number; service: keyof Services; request: never }>) => {
  const { id, service, request } = data;
  let reportedAt = performance.now();
  const onProgress = (stage: string, fraction: number): void => {
    if (performance.now() - reportedAt < PROGRESS_INTERVAL_MILLISECONDS) return;
    reportedAt = performance.now();
    reply({ id, stage, fraction });
  };
  try {
    reply({ id, result: await services[service](request, onProgress) });
  } catch (error) {
    reply({ id, error: messageOf(error) });
  }
});
