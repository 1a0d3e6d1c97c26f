import type { Reply, Services } from "../worker/main.ts";

export type Service = keyof Services;
export type RequestOf<Name extends Service> = Parameters<Services[Name]>[0];
export type ResultOf<Name extends Service> = Awaited<ReturnType<Services[Name]>>;
export type OnProgress = (stage: string, fraction: number) => void;

interface Call {
  resolve(result: never): void;
  reject(error: unknown): void;
  onProgress?: OnProgress;
}

/** A worker, whose services are called like functions. */
export class Remote {
  /** Why it no longer works, once it does not. */
  ended: Error | undefined;
  private readonly worker = new Worker(new URL("worker.js", document.baseURI), { type: "module" });
  private readonly calls = new Map<number, Call>();
  private lastId = 0;

  constructor() {
    this.worker.onerror = () => this.end(new Error("the converter did not start; is the studio still being served?"));
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
  }

  call<Name extends Service>(
    service: Name,
    request: RequestOf<Name>,
    onProgress?: OnProgress,
  ): Promise<ResultOf<Name>> {
    return new Promise<never>((resolve, reject) => {
      if (this.ended) throw this.ended;
      this.calls.set(++this.lastId, { resolve, reject, onProgress });
      this.worker.postMessage({ id: this.lastId, service, request });
    });
  }

  end(reason = new Error("cancelled")): void {
    this.ended ??= reason;
    this.worker.terminate();
    for (const { reject } of this.calls.values()) reject(reason);
    this.calls.clear();
  }

  private receive(reply: Reply): void {
    const call = this.calls.get(reply.id);
    if ("stage" in reply) {
      call?.onProgress?.(reply.stage, reply.fraction);
      return;
    }
    this.calls.delete(reply.id);
    if ("error" in reply) call?.reject(new Error(reply.error));
    else call?.resolve(reply.result as never);
  }
}
