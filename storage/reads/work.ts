import { sql } from "kysely";
import type { Cause, Effect, StepEvent } from "../records.ts";
import { digest, type Sql } from "../schema.ts";

/** What an activation needs in order to run. None of it changes while a worker holds the activation. */
export interface Work {
  workflow: string;
  input: unknown;
  /** The event that it accepted or, for a collector, the items in their sent order. */
  events: StepEvent[];
  /** What an earlier attempt stored with `once`. */
  effect(key: string): Effect | undefined;
}

export function workReads(db: Sql) {
  async function items(runId: string, fanOut: number): Promise<StepEvent[]> {
    const rows = await db
      .selectFrom("galley.items")
      .select("event")
      .where("run_id", "=", runId)
      .where("fan_out", "=", fanOut)
      .orderBy("position")
      .execute();
    return rows.map(({ event }) => JSON.parse(event));
  }

  return {
    async get(runId: string, activation: number): Promise<Work | undefined> {
      const { rows } = await sql<{ workflow: string; input: string; cause: string; effects: string | null }>`
        select run.workflow, run.input, activation.cause,
          (select string_agg('"' || key || '":' || value, ',') from galley.effects
           where run_id = run.id and activation = ${activation}) as effects
        from galley.runs run join galley.activations activation on activation.run_id = run.id
        where run.id = ${runId} and activation.id = ${activation}`.execute(db);
      const [row] = rows;
      if (!row) return undefined;
      const cause: Cause = JSON.parse(row.cause);
      const effects: Record<string, Effect> = JSON.parse(`{${row.effects ?? ""}}`);
      return {
        workflow: row.workflow,
        input: JSON.parse(row.input),
        events: "event" in cause ? [cause.event] : await items(runId, cause.fanOut),
        effect: (key) => effects[digest(key)],
      };
    },
  };
}
