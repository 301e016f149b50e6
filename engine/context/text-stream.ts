import { setTimeout as sleep } from "node:timers/promises";
import type { Draft } from "../../storage/ledger/draft.ts";
import type { Activation } from "../../storage/records.ts";
import { about } from "../transitions/flow.ts";
import type { Lease } from "../worker/lease.ts";

const MERGE_MS = 75;

/** Turns a step's text into `text.delta` events: the first at once, and the rest merged. */
export class TextStream {
  readonly #lease: Lease;
  readonly #activation: Activation;
  #held = "";
  #shown = false;
  #pouring = false;
  #written: Promise<void> = Promise.resolve();

  constructor(lease: Lease, activation: Activation) {
    this.#lease = lease;
    this.#activation = activation;
  }

  readonly write = (text: string): void => {
    if (this.#lease.signal.aborted) return;
    this.#held += text;
    if (!this.#pouring) void this.#pour();
  };

  readonly discard = (): void => {
    this.#held = "";
    if (!this.#shown) return;
    this.#shown = false;
    const { attempt } = this.#activation;
    this.#send((draft) => draft.log("step.retrying", { ...about(this.#activation), attempt, reason: "discarded" }));
  };

  /** Resolves when all text so far is in the log, or the attempt has been stopped. */
  readonly flush = (): Promise<void> => {
    const text = this.#held;
    if (text) {
      this.#held = "";
      this.#shown = true;
      this.#send((draft) => draft.log("text.delta", { ...about(this.#activation), text }));
    }
    return this.#written;
  };

  /** Waits for each write too, so that a slow database gets larger deltas and not a backlog of small ones. */
  async #pour(): Promise<void> {
    this.#pouring = true;
    while (this.#held) await Promise.all([this.flush(), sleep(MERGE_MS)]);
    this.#pouring = false;
  }

  /** One at a time, so that a commit that has to be tried again cannot be overtaken. */
  #send(apply: (draft: Draft) => void): void {
    const lease = this.#lease;
    // A failed write stops the attempt through the lease's signal.
    this.#written = this.#written.then(() => (lease.signal.aborted ? undefined : lease.write(apply))).catch(() => {});
  }
}
