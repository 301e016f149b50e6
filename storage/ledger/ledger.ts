import { randomUUID } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Database } from "../database/database.ts";
import { patiently } from "../patiently.ts";
import type { Queue } from "../queue.ts";
import type { NewRun } from "../records.ts";
import { isId, type Sql } from "../schema.ts";
import type { Signal, Signals } from "../signals.ts";
import { type Change, CommitUnknownError, type Outcome, runIdOf } from "./change.ts";
import type { Draft } from "./draft.ts";
import { readDrafts } from "./read-drafts.ts";
import { hasReceipt, type Receipt } from "./receipts.ts";
import { writeDrafts } from "./write-drafts.ts";

const MAX_GROUP = 200;

interface Waiting {
  change: Change<unknown>;
  /** Applies the change, and returns the way to tell its caller once that is committed. */
  apply(draft: Draft): () => void;
  refuse(why: "gone" | "fenced"): void;
  fail(error: unknown): void;
}

/** What to tell callers and watchers once a transaction is committed. */
interface Written {
  answers: (() => void)[];
  signals: Signal[];
}

/**
 * The only way to write to a run. Changes that arrive while a transaction is under way share the next one,
 * in their order of arrival, and none is answered before it is committed.
 */
export class Ledger {
  readonly #database: Database;
  readonly #queue: Queue;
  readonly #signals: Signals;
  readonly #writer = randomUUID();
  readonly #waiting: Waiting[] = [];
  #draining: Promise<void> | undefined;

  constructor(database: Database, queue: Queue, signals: Signals) {
    this.#database = database;
    this.#queue = queue;
    this.#signals = signals;
  }

  async commit<Result>(change: Change<Result>): Promise<Outcome<Result>> {
    if (!isId(runIdOf(change))) return { made: false, why: "gone" };
    return new Promise((resolve, fail) => {
      const apply = (draft: Draft) => {
        const result = change.apply(draft);
        return () => resolve({ made: true, result });
      };
      this.#waiting.push({ change, apply, refuse: (why) => resolve({ made: false, why }), fail });
      this.#draining ??= this.#drain();
    });
  }

  /** Resolves when every change given so far has been answered. */
  async idle(): Promise<void> {
    await this.#draining;
  }

  async #drain(): Promise<void> {
    do {
      // Gathers this turn's changes, and lets sockets be served: PGlite's queries never leave the thread.
      await nextTurn();
      await this.#commitGroup(this.#waiting.splice(0, MAX_GROUP));
    } while (this.#waiting.length > 0);
    this.#draining = undefined;
  }

  async #commitGroup(group: Waiting[]): Promise<void> {
    const receipt = { writer: this.#writer, receipt: randomUUID() };
    const reached: { begun?: true; written?: Written } = {};
    try {
      await this.#database.sql.transaction().execute(async (db) => {
        reached.begun = true;
        reached.written = await this.#write(db, group, receipt);
      });
    } catch (error) {
      if (reached.begun && !reached.written && group.length > 1) {
        // One bad change must not fail the others.
        const half = Math.ceil(group.length / 2);
        await this.#commitGroup(group.slice(0, half));
        return this.#commitGroup(group.slice(half));
      }
      const fault = reached.written ? await this.#faultOfCommit(receipt, error) : error;
      if (fault) {
        for (const { fail } of group) fail(fault);
        return;
      }
    }
    for (const answer of reached.written?.answers ?? []) answer();
    for (const signal of reached.written?.signals ?? []) this.#signals.send(signal);
  }

  /** Undefined if the commit was made in spite of the error. */
  #faultOfCommit(receipt: Receipt, error: unknown): Promise<unknown> {
    return patiently(() => hasReceipt(this.#database.sql, receipt)).then(
      (made) => (made ? undefined : error),
      () => new CommitUnknownError(error),
    );
  }

  async #write(db: Sql, group: Waiting[], receipt: Receipt): Promise<Written> {
    const changes = group.map(({ change }) => change);
    const drafts = await readDrafts(db, changes);
    const holds = await this.#fence(db, changes);

    const answers = group.map(({ change, apply, refuse }) => {
      const draft = drafts.get(runIdOf(change));
      if (!holds(change)) return () => refuse("fenced");
      return draft && !draft.deleted ? apply(draft) : () => refuse("gone");
    });

    const changed = [...drafts.values()].filter((draft) => draft.changed || draft.deleted);
    const signals = changed.map(({ run, jobs, deleted, requests, decisions, withdrawsApprovals }) => ({
      inbox: deleted || withdrawsApprovals || requests.length + decisions.length > 0,
      runId: run.id,
      jobs: jobs.length > 0,
      over: deleted || run.status === "completed" || run.status === "cancelled",
    }));
    const created = new Map<string, NewRun>();
    for (const { run } of changes) if (typeof run !== "string") created.set(run.id, run);
    const notifications = this.#database.exclusive ? [] : signals.map((signal) => this.#signals.encode(signal));
    await writeDrafts(db, changed, created, notifications, receipt);
    await this.#queue.add(
      db,
      changed.flatMap((draft) => draft.jobs),
    );
    return { answers, signals };
  }

  /** Renews or finishes the changes' jobs. The rows stay locked, so a lease cannot be lost before the commit. */
  async #fence(db: Sql, changes: Change<unknown>[]): Promise<(change: Change<unknown>) => boolean> {
    // A job that was lost and claimed again by this process has two claims, of which only the newer can hold.
    const newest = new Map<string, number>();
    const fences = changes.flatMap(({ fence }) => fence ?? []);
    for (const { claim } of fences) newest.set(claim.id, Math.max(claim.retryCount, newest.get(claim.id) ?? 0));
    const claims = (finishes: boolean) =>
      fences
        .filter((fence) => fence.finishes === finishes && newest.get(fence.claim.id) === fence.claim.retryCount)
        .map(({ claim }) => claim);
    const held = new Set([
      ...(await this.#queue.renew(db, claims(false))),
      ...(await this.#queue.finish(db, claims(true))),
    ]);

    return ({ fence }) => {
      if (!fence) return true;
      const { id, retryCount } = fence.claim;
      if (newest.get(id) !== retryCount) return false;
      // Whatever comes after a job's end in the same group is too late.
      return fence.finishes ? held.delete(id) : held.has(id);
    };
  }
}
