import { sql } from "kysely";
import { toArtifact } from "../reads/artifacts.ts";
import type { Sql, Tables } from "../schema.ts";
import { type Change, runIdOf } from "./change.ts";
import { Draft } from "./draft.ts";

/** Locks the changes' runs and reads what they need. Runs that do not exist have no draft. */
export async function readDrafts(db: Sql, changes: Change<unknown>[]): Promise<Map<string, Draft>> {
  const drafts = new Map<string, Draft>();
  const ids = changes.flatMap(({ run }) => (typeof run === "string" ? [run] : []));
  // In id order, so that two servers' groups cannot deadlock.
  const rows =
    ids.length === 0
      ? []
      : await db
          .selectFrom("galley.runs")
          .select(["id", "workflow", "status", "seq", "flow", "usage", "budget"])
          .where(sql<boolean>`id = any(${ids}::uuid[])`)
          .orderBy("id")
          .forUpdate()
          .execute();

  const at = new Date().toISOString();
  for (const { flow, usage, budget, ...row } of rows) {
    const run = { ...row, flow: JSON.parse(flow), usage: JSON.parse(usage), budget: JSON.parse(budget) };
    drafts.set(row.id, new Draft(run, at));
  }
  for (const { run } of changes) {
    if (typeof run === "string") continue;
    const { id, workflow, status, seq, flow, usage, budget } = run;
    drafts.set(id, new Draft(structuredClone({ id, workflow, status, seq, flow, usage, budget }), at));
  }

  for (const { run_id, id, step, status, state } of await readActivations(db, changes)) {
    drafts.get(run_id)?.activations.set(id, { id, step, status, ...JSON.parse(state) });
  }
  for (const row of await readNewestArtifacts(db, changes)) {
    drafts.get(row.run_id)?.newest.set(row.name, toArtifact(row));
  }
  return drafts;
}

async function readActivations(db: Sql, changes: Change<unknown>[]) {
  const named = changes.filter(({ reads }) => reads?.activation !== undefined);
  const unfinished = changes.filter(({ reads }) => reads?.unfinished);
  if (named.length + unfinished.length === 0) return [];
  const { rows } = await sql<Omit<Tables["galley.activations"], "cause" | "parent">>`
    select run_id, id, step, status, state from galley.activations
    join unnest(${named.map(runIdOf)}::uuid[], ${named.map(({ reads }) => reads?.activation)}::integer[])
      as wanted (run_id, id) using (run_id, id)
    union all
    select run_id, id, step, status, state from galley.activations
    where run_id = any(${unfinished.map(runIdOf)}::uuid[]) and status <> 'done'
    order by id`.execute(db);
  return rows;
}

async function readNewestArtifacts(db: Sql, changes: Change<unknown>[]) {
  const named = changes.filter(({ reads }) => reads?.artifact !== undefined);
  if (named.length === 0) return [];
  const { rows } = await sql<Tables["galley.artifacts"]>`
    select distinct on (run_id, name) * from galley.artifacts
    join unnest(${named.map(runIdOf)}::uuid[], ${named.map(({ reads }) => reads?.artifact)}::text[])
      as wanted (run_id, name) using (run_id, name)
    order by run_id, name, version desc`.execute(db);
  return rows;
}
