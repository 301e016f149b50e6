import { sql } from "kysely";
import { toArtifact } from "../reads/artifacts.ts";
import type { NewRun } from "../records.ts";
import type { Sql, Tables } from "../schema.ts";
import { type Change, runIdOf } from "./change.ts";
import { Draft } from "./draft.ts";
import type { Memory } from "./memory.ts";

type Row = Pick<Tables["galley.runs"], "id" | "workflow" | "status" | "seq" | "version"> &
  Record<"flow" | "usage" | "budget" | "input", string> & {
    activations: Omit<Tables["galley.activations"], "run_id" | "cause" | "parent">[] | null;
    artifacts: (Omit<Tables["galley.artifacts"], "created_at"> & { created_at: string })[] | null;
  };

/** In id order, so that two servers' groups cannot deadlock. */
export async function lockRuns(db: Sql, changes: Change<unknown>[]): Promise<void> {
  await sql`select from galley.runs where id = any(${changes.map(runIdOf)}::uuid[]) order by id for update`.execute(db);
}

/** A draft for each of the changes' runs that exists, from memory where that can be, and else from one statement. */
export async function readDrafts(db: Sql, changes: Change<unknown>[], memory: Memory): Promise<Map<string, Draft>> {
  const byRun = new Map<string, Change<unknown>[]>();
  for (const change of changes) {
    const id = runIdOf(change);
    if (!byRun.get(id)?.push(change)) byRun.set(id, [change]);
  }

  const at = new Date().toISOString();
  const drafts = new Map<string, Draft>();
  const wanted = [];
  for (const [id, own] of byRun) {
    const made = own[0]?.run;
    const draft = typeof made === "object" ? firstDraft(made, at) : memory.draft(id, own, at);
    if (draft) drafts.set(id, draft);
    else {
      wanted.push({
        id,
        named: own.flatMap(({ reads }) => reads?.activation ?? []),
        unfinished: own.some(({ reads }) => reads?.unfinished),
        names: own.flatMap(({ reads }) => reads?.artifact ?? []),
      });
    }
  }
  if (wanted.length === 0) return drafts;

  const { rows } = await sql<Row>`
    select run.*,
      (select json_agg(activation order by id) from (
        select id, step, status, state from galley.activations where run_id = wanted.id and id = any(named)
        union all
        select id, step, status, state from galley.activations
        where unfinished and run_id = wanted.id and status <> 'done'
      ) activation) as activations,
      (select json_agg(newest) from unnest(names) as asked, lateral (
        select * from galley.artifacts where run_id = wanted.id and name = asked order by version desc limit 1
      ) newest) as artifacts
    from json_to_recordset(${JSON.stringify(wanted)}::text::json)
      as wanted (id uuid, named integer[], unfinished boolean, names text[]),
    lateral (
      select id, workflow, status, seq, version, flow, usage, budget, input from galley.runs where id = wanted.id limit 1
    ) run`.execute(db);
  for (const row of rows) drafts.set(row.id, toDraft(row, at));
  return drafts;
}

function firstDraft(created: NewRun, at: string): Draft {
  const { id, workflow, status, seq, flow, usage, budget, input } = created;
  const run = JSON.parse(JSON.stringify({ id, workflow, status, seq, flow, usage, budget }));
  return new Draft({ run, version: 0, input: JSON.stringify(input), created }, at);
}

function toDraft({ flow, usage, budget, version, input, activations, artifacts, ...row }: Row, at: string): Draft {
  const run = { ...row, flow: JSON.parse(flow), usage: JSON.parse(usage), budget: JSON.parse(budget) };
  const draft = new Draft({ run, version, input }, at);
  for (const { state, ...rest } of activations ?? []) draft.activations.set(rest.id, { ...rest, ...JSON.parse(state) });
  for (const artifact of artifacts ?? []) {
    draft.newest.set(artifact.name, toArtifact({ ...artifact, created_at: new Date(artifact.created_at) }));
  }
  return draft;
}
