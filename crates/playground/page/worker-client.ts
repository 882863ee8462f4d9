// Sends requests to the web worker, one at a time. A new request cancels any earlier one.
//
// WebAssembly cannot be interrupted, so a cancelled request that keeps running is stopped by
// terminating the worker and starting another.

import { byId } from "./dom";
import { inflate } from "./inflate";
import type { FromWorker, Replies, Request, ToWorker } from "./protocol";

declare const WORKER_SOURCE: string;

/** How long a cancelled request may keep running, since starting a new worker takes time too. */
const GRACE_PERIOD_MS = 50;

interface PendingRequest {
  message: ToWorker;
  settle: (outcome: FromWorker | undefined) => void;
}

export class WorkerClient {
  private readonly source: string = URL.createObjectURL(
    new Blob([WORKER_SOURCE], { type: "text/javascript" }),
  );
  private worker: Worker | undefined;
  private running: PendingRequest | undefined;
  private waiting: PendingRequest | undefined;
  private deadline: number | undefined;

  private constructor(private readonly module: WebAssembly.Module) {}

  static async start(): Promise<WorkerClient> {
    const base64 = byId("wasm", HTMLScriptElement).text;
    return new WorkerClient(await WebAssembly.compile(await inflate(base64).arrayBuffer()));
  }

  /** Resolves to the reply, or to `undefined` if a newer request cancels it. A crash rejects. */
  async ask<R extends Request>(request: R, program = ""): Promise<Replies[R["kind"]] | undefined> {
    const outcome = await new Promise<FromWorker | undefined>((settle) => {
      this.waiting?.settle(undefined);
      this.running?.settle(undefined);
      this.waiting = { message: { request: JSON.stringify(request), program }, settle };
      if (this.running) this.deadline ??= window.setTimeout(() => this.restart(), GRACE_PERIOD_MS);
      else this.next();
    });
    if (outcome && "crash" in outcome) throw new Error(outcome.crash);
    return outcome && (JSON.parse(outcome.reply) as Replies[R["kind"]]);
  }

  private next(): void {
    window.clearTimeout(this.deadline);
    [this.running, this.waiting, this.deadline] = [this.waiting, undefined, undefined];
    if (this.running) (this.worker ??= this.spawn()).postMessage(this.running.message);
  }

  private restart(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.next();
  }

  private spawn(): Worker {
    const worker = new Worker(this.source);
    const finish = (outcome: FromWorker): void => {
      if (worker !== this.worker) return;
      this.running?.settle(outcome);
      // After a crash the module's memory may be inconsistent, so the worker is replaced.
      if ("crash" in outcome) this.restart();
      else this.next();
    };
    worker.onmessage = ({ data }: MessageEvent<FromWorker>): void => finish(data);
    worker.onerror = (error): void => finish({ crash: error.message });
    worker.postMessage(this.module);
    return worker;
  }
}
