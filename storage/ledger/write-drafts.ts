import { type RawBuilder, sql } from "kysely";
import type { NewRun } from "../records.ts";
import type { Sql, Tables } from "../schema.ts";
import { CHANNEL } from "../signals.ts";
import type { Draft } from "./draft.ts";
import { leaveReceipt, type Receipt } from "./receipts.ts";
import { type Rows, toRows } from "./to-rows.ts";

type Fragment = RawBuilder<unknown>;

const insert = (table: keyof Tables, rows: Fragment) => sql`insert into ${sql.table(table)} select * from ${rows}`;

/** For each kind of row, its table and, unless it is a plain insert, its statement. */
const writes: [keyof Rows, keyof Tables, ((rows: Fragment) => Fragment)?][] = [
  ["newRuns", "galley.runs"],
  [
    "runs",
    "galley.runs",
    (rows) => sql`
      update galley.runs run set status = new.status, seq = new.seq, flow = new.flow, usage = new.usage,
        budget = new.budget, output = coalesce(new.output, run.output), error = coalesce(new.error, run.error),
        updated_at = new.updated_at
      from ${rows} new where run.id = new.id`,
  ],
  ["events", "galley.events"],
  [
    "activations",
    "galley.activations",
    (rows) => sql`${insert("galley.activations", rows)}
      on conflict (run_id, id) do update set status = excluded.status, state = excluded.state`,
  ],
  ["items", "galley.items"],
  ["effects", "galley.effects"],
  ["requests", "galley.approvals"],
  [
    "decisions",
    "galley.approvals",
    (rows) => sql`
      update galley.approvals approval set status = 'decided', decision = new.decision,
        decided_by = new.decided_by, decided_at = new.decided_at
      from ${rows} new where approval.id = new.id`,
  ],
  ["artifacts", "galley.artifacts"],
];

/** Writes every draft, and queues the notifications for other servers, in one statement. */
export async function writeDrafts(
  db: Sql,
  drafts: Draft[],
  created: Map<string, NewRun>,
  notifications: string[],
  receipt: Receipt,
) {
  const all = drafts.map((draft) => toRows(draft, created.get(draft.run.id)));
  const parts = writes.flatMap(([kind, table, statement]) => {
    const list = all.flatMap((rows): object[] => rows[kind]);
    if (list.length === 0) return [];
    const rows = sql`json_populate_recordset(null::${sql.table(table)}, ${JSON.stringify(list)}::text::json)`;
    return [sql`${sql.id(kind)} as (${statement ? statement(rows) : insert(table, rows)})`];
  });
  await sql`with ${sql.join([...parts, sql`receipt as (${leaveReceipt(receipt)})`])}
    select pg_notify(${CHANNEL}, payload) from unnest(${notifications}::text[]) payload`.execute(db);

  // These two must see the rows above, which a part of the same statement would not.
  const withdrawn = drafts.filter((draft) => draft.withdrawsApprovals).map((draft) => draft.run.id);
  if (withdrawn.length > 0) {
    await sql`update galley.approvals set status = 'cancelled'
      where run_id = any(${withdrawn}::uuid[]) and status = 'pending'`.execute(db);
  }
  const deleted = drafts.filter((draft) => draft.deleted).map((draft) => draft.run.id);
  if (deleted.length > 0) await db.deleteFrom("galley.runs").where("id", "in", deleted).execute();
}
