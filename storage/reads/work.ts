import { sql } from "kysely";
import type { Cause, StepEvent } from "../records.ts";
import type { Sql } from "../schema.ts";

/** What an activation needs in order to run. None of it changes while a worker holds the activation. */
export interface Work {
  workflow: string;
  input: unknown;
  /** The event that it accepted or, for a collector, the items in their sent order. */
  events: StepEvent[];
  /** What earlier attempts stored with `once`. */
  effects: Map<string, unknown>;
}

export function workReads(db: Sql) {
  async function items(runId: string, fanOut: number): Promise<StepEvent[]> {
    const rows = await db
      .selectFrom("galley.items")
      .select("event")
      .where("run_id", "=", runId)
      .where("fan_out", "=", fanOut)
      .orderBy("position")
      .orderBy("seq")
      .execute();
    return rows.map(({ event }) => JSON.parse(event));
  }

  return {
    async get(runId: string, activation: number): Promise<Work | undefined> {
      const { rows } = await sql<{ workflow: string; input: string; cause: string; effects: string | null }>`
        select run.workflow, run.input, activation.cause,
          (select string_agg('[' || key || ',' || value || ']', ',') from galley.effects
           where run_id = run.id and activation = ${activation}) as effects
        from galley.runs run join galley.activations activation on activation.run_id = run.id
        where run.id = ${runId} and activation.id = ${activation}`.execute(db);
      const [row] = rows;
      if (!row) return undefined;
      const cause: Cause = JSON.parse(row.cause);
      const effects: [string, { value?: unknown }][] = JSON.parse(`[${row.effects ?? ""}]`);
      return {
        workflow: row.workflow,
        input: JSON.parse(row.input),
        events: "event" in cause ? [cause.event] : await items(runId, cause.fanOut),
        effects: new Map(effects.map(([key, { value }]) => [key, value])),
      };
    },
  };
}
