import { sql } from "kysely";
import { fromKysely, PgBoss } from "pg-boss";
import type { Database } from "./database/database.ts";
import type { Sql } from "./schema.ts";

const SCHEMA = "galley_queue";
const QUEUE = "steps";
const DAY_SECONDS = 86_400;

/** A job whose worker is silent for this long goes to another. pg-boss allows no less. */
export const LEASE_SECONDS = 10;

export interface Job {
  id: string;
  runId: string;
  activation: number;
}

/** One worker's hold on a job. `retryCount` rises with each new holder, which is what fences out the last. */
export interface Claim extends Job {
  retryCount: number;
}

/** The step queue. Methods that take `db` run inside that transaction. */
export class Queue {
  readonly #boss: PgBoss;
  /** How often to look for jobs that no signal announced: a dead worker's, and those that another process delayed. */
  readonly pollMs: number;

  private constructor(boss: PgBoss, pollMs: number) {
    this.#boss = boss;
    this.pollMs = pollMs;
  }

  static async open(database: Database, onError: (error: unknown) => void): Promise<Queue> {
    const boss = new PgBoss({
      ...database.queueOptions,
      schema: SCHEMA,
      schedule: false,
      registerInstance: false,
      // How often lost leases are looked for. With one process to a database, `reclaim` has found nearly all.
      superviseIntervalSeconds: database.exclusive ? 30 : 3,
      monitorIntervalSeconds: 2,
      // Galley makes no pg-boss flows, and their poll cannot be turned off.
      flowIntervalSeconds: 3600,
    });
    boss.on("error", onError);
    try {
      await boss.start();
      // pg-boss retries only lost leases. The engine counts those, and decides on every other retry.
      await boss.createQueue(QUEUE, {
        retryLimit: 1_000_000,
        retryDelay: 0,
        heartbeatSeconds: LEASE_SECONDS,
        expireInSeconds: DAY_SECONDS,
        retentionSeconds: 20 * 365 * DAY_SECONDS,
      });
      if (database.exclusive) await reclaim(boss, database.sql);
    } catch (error) {
      await boss.stop({ graceful: false });
      throw error;
    }
    return new Queue(boss, database.exclusive ? 5000 : 1000);
  }

  async claim(count: number): Promise<Claim[]> {
    const jobs = await this.#boss.fetch<Omit<Job, "id">>(QUEUE, { batchSize: count });
    return jobs.map(({ id, retryCount, data }) => ({ id, retryCount, ...data }));
  }

  async add(db: Sql, jobs: (Job & { delayMs: number })[]): Promise<void> {
    if (jobs.length === 0) return;
    const rows = jobs.map(({ id, delayMs, ...data }) => ({ id, data, startAfter: delayMs / 1000 }));
    await this.#boss.insert(QUEUE, rows, { db: fromKysely(db) });
  }

  /** Extends the leases that are still held, and returns their job ids. */
  async renew(db: Sql, claims: Claim[]): Promise<string[]> {
    if (claims.length === 0) return [];
    return (await this.#boss.touch(QUEUE, claims, { db: fromKysely(db) })).settled ?? [];
  }

  /** Removes the jobs that are still held, and returns their ids. The log is the history; the queue keeps none. */
  async finish(db: Sql, claims: Claim[]): Promise<string[]> {
    if (claims.length === 0) return [];
    return (await this.#boss.deleteJob(QUEUE, claims, { db: fromKysely(db) })).settled ?? [];
  }

  /** LISTEN on pg-boss's own connection, which checks itself and reconnects. */
  async listen(channel: string, onMessage: (payload: string) => void, onConnect: () => void) {
    return this.#boss.getDb().listen?.(channel, onMessage, onConnect);
  }

  close(): Promise<void> {
    return this.#boss.stop({ graceful: false });
  }
}

/** With one process to a database, a job that is active at start-up has no worker: its lease need not run out. */
async function reclaim(boss: PgBoss, db: Sql): Promise<void> {
  const { rows } = await sql<{ id: string }>`
    select id from ${sql.id(SCHEMA, "job")} where name = ${QUEUE} and state = 'active'`.execute(db);
  const ids = rows.map(({ id }) => id);
  if (ids.length > 0) await boss.fail(QUEUE, ids);
}
