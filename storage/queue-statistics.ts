import { sql } from "kysely";
import type { Sql } from "./schema.ts";

const CLAIMS_BETWEEN = 200;
const LEAST_PAUSE_MS = 1000;

/** Analysing takes at most one part in so many of the time. */
const PAUSE_PER_WORK = 50;

/**
 * Keeps the planner's picture of a busy queue fresh. Postgres looks once a minute and PGlite never, and while they
 * believe that the queue is empty, each claim reads all of it. Returns the way to count claimed jobs.
 */
export function freshStatistics(db: Sql, schema: string, onError: (error: unknown) => void) {
  let claimed = 0;
  let notBefore = 0;
  return async (count: number): Promise<void> => {
    claimed += count;
    const began = performance.now();
    if (claimed < CLAIMS_BETWEEN || began < notBefore) return;
    claimed = 0;
    await sql`analyze (skip_locked) ${sql.id(schema, "job_common")} (name, state, priority, blocked, start_after)`
      .execute(db)
      .catch(onError);
    notBefore = began + Math.max(LEAST_PAUSE_MS, (performance.now() - began) * PAUSE_PER_WORK);
  };
}
