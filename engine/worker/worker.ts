import { LEASE_SECONDS } from "../../storage/queue.ts";
import type { Storage } from "../../storage/storage.ts";
import type { Workflow } from "../definition/workflow.ts";
import { Wakeup } from "../wakeup.ts";
import { within } from "../within.ts";
import { Interruption, Lease } from "./lease.ts";
import { runAttempt } from "./run-attempt.ts";

const RENEW_MS = (LEASE_SECONDS * 1000) / 4;

export interface WorkerOptions {
  storage: Storage;
  workflows: Map<string, Workflow>;
  /** The most steps to run at once. */
  concurrency: number;
  onError(error: unknown): void;
}

/** Claims jobs and runs them, from construction until `stop`. */
export class Worker {
  readonly #options: WorkerOptions;
  readonly #attempts = new Map<Lease, Promise<void>>();
  readonly #wakeup = new Wakeup();
  readonly #stopping = new AbortController();
  readonly #renewal = setInterval(() => this.#renew(), RENEW_MS);
  readonly #stopListening: () => void;
  readonly #claiming: Promise<void>;

  constructor(options: WorkerOptions) {
    this.#options = options;
    this.#stopListening = options.storage.signals.onAny(({ runId, jobs, over }) => {
      if (jobs) this.#wakeup.call();
      if (!over) return;
      for (const lease of this.#attempts.keys()) if (lease.claim.runId === runId) lease.stop(new Interruption("over"));
    });
    this.#claiming = this.#claim();
  }

  /** Takes no new work. Steps that do not end within `graceMs` are handed back to the queue. */
  async stop(graceMs: number): Promise<void> {
    this.#stopping.abort();
    await this.#claiming;
    const ended = Promise.all(this.#attempts.values());
    await within(graceMs, ended);
    for (const lease of this.#attempts.keys()) lease.stop(new Interruption("shutdown"));
    // If the database is away too, the leases run out by themselves.
    await within(RENEW_MS, ended);
    clearInterval(this.#renewal);
    this.#stopListening();
  }

  async #claim(): Promise<void> {
    const { storage, concurrency, onError } = this.#options;
    while (!this.#stopping.signal.aborted) {
      const free = concurrency - this.#attempts.size;
      try {
        const claims = free > 0 ? await storage.queue.claim(free) : [];
        for (const claim of claims) this.#run(new Lease(storage.ledger, claim));
        // There may be more, and room for it may have opened meanwhile.
        if (free > 0 && claims.length === free) continue;
      } catch (error) {
        onError(error);
      }
      await this.#wakeup.wait(this.#stopping.signal, storage.queue.pollMs);
    }
  }

  #run(lease: Lease): void {
    const { storage, workflows, concurrency, onError } = this.#options;
    const onDelay = (delayMs: number) => void setTimeout(this.#wakeup.call, delayMs + 5).unref();
    const attempt = runAttempt({ storage, workflows, onDelay }, lease)
      .catch(onError)
      .finally(() => {
        if (this.#attempts.size >= concurrency) this.#wakeup.call();
        this.#attempts.delete(lease);
      });
    this.#attempts.set(lease, attempt);
  }

  #renew(): void {
    // A write that fails stops its attempt, which then reports the cause.
    for (const lease of this.#attempts.keys()) lease.write(() => {}).catch(() => {});
  }
}
