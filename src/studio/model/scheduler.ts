/** A draft this young may finish, so that the picture keeps moving while a slider is dragged. */
const DRAFT_GRACE_MILLISECONDS = 400;
/** The full conversion waits this long for a further change. */
const SETTLE_MILLISECONDS = 120;

/** Each step shows its own result or error, unless its signal has fired. */
export interface Steps {
  draft(signal: AbortSignal): Promise<void>;
  finish(signal: AbortSignal): Promise<void>;
}

/** Runs a draft and then the full conversion for the latest change, and cancels whatever that change outdates. */
export class Scheduler {
  private next: Steps | undefined;
  private drafting: { controller: AbortController; startedAt: number } | undefined;
  private finishing: AbortController | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  change(steps: Steps): void {
    clearTimeout(this.timer);
    this.finishing?.abort();
    this.next = steps;
    const { drafting } = this;
    if (!drafting) this.draftLatest();
    else {
      const graceLeft = drafting.startedAt + DRAFT_GRACE_MILLISECONDS - Date.now();
      this.timer = setTimeout(() => drafting.controller.abort(), graceLeft);
    }
  }

  stop(): void {
    clearTimeout(this.timer);
    this.next = undefined;
    this.drafting?.controller.abort();
    this.finishing?.abort();
  }

  private async draftLatest(): Promise<void> {
    const steps = this.next;
    if (!steps) return;
    this.next = undefined;
    const controller = new AbortController();
    this.drafting = { controller, startedAt: Date.now() };
    await steps.draft(controller.signal);
    this.drafting = undefined;
    clearTimeout(this.timer);
    if (this.next || controller.signal.aborted) return this.draftLatest();
    this.timer = setTimeout(() => {
      this.finishing = new AbortController();
      steps.finish(this.finishing.signal);
    }, SETTLE_MILLISECONDS);
  }
}
