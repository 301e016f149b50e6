import type { LogEvent } from "../records.ts";
import { MAX_INTEGER, type Sql } from "../schema.ts";

export function eventReads(db: Sql) {
  return {
    async after(runId: string, seq: number, limit: number): Promise<LogEvent[]> {
      const rows = await db
        .selectFrom("galley.events")
        .selectAll()
        .where("run_id", "=", runId)
        .where("seq", ">", Math.min(seq, MAX_INTEGER))
        .orderBy("seq")
        .limit(limit)
        .execute();
      return rows.map(({ seq, type, at, data }) => ({
        runId,
        seq,
        type,
        at: at.toISOString(),
        data: JSON.parse(data),
      }));
    },
  };
}
