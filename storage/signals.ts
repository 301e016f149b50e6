import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";

export const CHANNEL = "galley";

/** What one commit did to one run. */
export interface Signal {
  runId: string;
  /** It queued jobs. */
  jobs: boolean;
  /** It completed, cancelled or deleted the run, so steps in flight should stop. */
  over: boolean;
  /** It may have opened or closed an approval. */
  inbox: boolean;
}

/**
 * Tells this process's watchers and worker that something was committed, here or on another server.
 * A signal is only a hint to look: the tables hold the truth.
 */
export class Signals {
  readonly #origin = randomUUID();
  readonly #emitter = new EventEmitter().setMaxListeners(0);

  /** Calls back when the run may have changed. Returns the way to stop. */
  onRun(runId: string, listener: () => void): () => void {
    return this.#on(runId, listener);
  }

  /** Calls back when the pending approvals may have changed. */
  onInbox(listener: () => void): () => void {
    return this.#on("inbox", listener);
  }

  onAny(listener: (signal: Signal) => void): () => void {
    return this.#on("any", listener);
  }

  send(signal: Signal): void {
    this.#emitter.emit(signal.runId);
    if (signal.inbox) this.#emitter.emit("inbox");
    this.#emitter.emit("any", signal);
  }

  /** For after a gap in which signals may have been missed. */
  wakeWatchers(): void {
    for (const name of this.#emitter.eventNames()) if (name !== "any") this.#emitter.emit(name);
  }

  /** The NOTIFY payload that makes other servers `receive` a signal. */
  encode({ runId, jobs, over, inbox }: Signal): string {
    return `${this.#origin} ${runId} ${Number(jobs)} ${Number(over)} ${Number(inbox)}`;
  }

  receive(payload: string): void {
    const [origin, runId, jobs, over, inbox] = payload.split(" ");
    if (runId && origin !== this.#origin)
      this.send({ runId, jobs: jobs === "1", over: over === "1", inbox: inbox === "1" });
  }

  #on(name: string, listener: (signal: Signal) => void): () => void {
    this.#emitter.on(name, listener);
    return () => this.#emitter.off(name, listener);
  }
}
