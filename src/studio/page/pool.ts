import { type OnProgress, Remote, type RequestOf, type ResultOf, type Service } from "./remote.ts";

const WORKERS = 2;

/**
 * A search never yields, so cancelling one ends its worker. There is always another: the one whose code is warmest is
 * kept for drafts, and long work goes to the newest.
 */
export class Pool {
  /** The warmest first. */
  private idle: Remote[] = [];
  private busy = 0;

  async run<Name extends Service>(
    service: Name,
    request: RequestOf<Name>,
    signal: AbortSignal,
    onProgress?: OnProgress,
  ): Promise<ResultOf<Name>> {
    signal.throwIfAborted();
    const long = service === "finish";
    this.idle = this.idle.filter(({ ended }) => !ended);
    const remote = (long ? this.idle.pop() : this.idle.shift()) ?? new Remote();
    const cancel = (): void => remote.end();
    signal.addEventListener("abort", cancel);
    this.busy++;
    try {
      return await remote.call(service, request, onProgress);
    } finally {
      signal.removeEventListener("abort", cancel);
      this.busy--;
      // A replacement would take processor time from the draft that a cancellation makes way for.
      if (!remote.ended) {
        this.idle.splice(long ? this.idle.length : 0, 0, remote);
        this.replenish();
      }
    }
  }

  private replenish(): void {
    while (this.idle.length + this.busy < WORKERS) {
      const spare = new Remote();
      spare.call("warmUp", undefined).catch(() => spare.end());
      this.idle.push(spare);
    }
  }
}
