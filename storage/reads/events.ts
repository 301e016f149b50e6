import { sql } from "kysely";
import { batched } from "../batched.ts";
import type { LogEvent, LogEventType, RunStatus } from "../records.ts";
import { isId, MAX_INTEGER, type Sql } from "../schema.ts";

/** A stretch of a run's log, and where the run stood at the moment that it was read. */
export interface Stretch {
  status: RunStatus;
  seq: number;
  events: LogEvent[];
}

type Row = Omit<Stretch, "events"> & { place: number; id: string } & (
    | { event: number; type: LogEventType; at: Date; data: string }
    | { event: null }
  );

/** A number that Postgres refused would fail every request in its batch. */
const toInteger = (number: number) => Math.max(0, Math.min(Math.trunc(number), MAX_INTEGER));

export function eventReads(db: Sql) {
  const read = batched(async (requests: { id: string; after: number; most: number }[]) => {
    const wanted = JSON.stringify(requests.map((request, place) => ({ ...request, place })));
    const { rows } = await sql<Row>`
      select place, id, run.status, run.seq, event.seq as event, type, at, data
      from json_to_recordset(${wanted}::text::json) as wanted (place integer, id uuid, after integer, most integer)
      cross join lateral (select status, seq from galley.runs where id = wanted.id limit 1) run
      left join lateral (
        select * from galley.events where run_id = wanted.id and seq > after order by seq limit most
      ) event on true
      order by event.seq`.execute(db);
    const stretches: Stretch[] = [];
    for (const row of rows) {
      const stretch = stretches[row.place] ?? { status: row.status, seq: row.seq, events: [] };
      stretches[row.place] = stretch;
      if (row.event === null) continue;
      const { id, event, type, at, data } = row;
      stretch.events.push({ runId: id, seq: event, type, at: at.toISOString(), data: JSON.parse(data) });
    }
    return stretches;
  });

  /** Undefined if there is no such run. Watchers at the same place share the answer, and must not change it. */
  const stretch = async (runId: string, seq: number, limit: number): Promise<Stretch | undefined> =>
    isId(runId) ? read({ id: runId, after: toInteger(seq), most: toInteger(limit) }) : undefined;

  return {
    stretch,
    after: async (runId: string, seq: number, limit: number) => (await stretch(runId, seq, limit))?.events ?? [],
  };
}
