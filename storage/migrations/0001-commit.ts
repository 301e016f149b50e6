import { sql } from "kysely";

const rows = (table: string, key: string) => `jsonb_populate_recordset(null::galley.${table}, batch->'${key}')`;

const insert = (table: string, key: string, columns = "*", onConflict = "") => `
  if batch ? '${key}' then
    insert into galley.${table} select ${columns} from ${rows(table, key)} ${onConflict};
  end if;`;

/** A column that may be large holds the number of its line. */
const line = (column: string) => `lines[${column}::integer]`;

/**
 * A range and an order, which only the primary key can give. For `id = next.id`, a plan that is made while the queue
 * is empty may take any index that starts with the queue's name, and then reads the whole queue for each job.
 */
const IS_HELD = `state::text = 'active' and retry_count = next.retry_count and ctid = (
  select ctid from galley_queue.job_common where name = 'steps' and id between next.id and next.id order by id limit 1)`;

/**
 * Writes a group of changes, as `ledger/write-drafts.ts` lays it out, or raises `serialization_failure` and writes
 * nothing. As a function it is one round trip, and its plans are kept even behind a pooler and in PGlite.
 * Those plans may be made while the tables are empty, so the settings hold them to the indexes.
 */
export const commitFunction = sql.raw(`
create function galley.commit(batch jsonb, large text) returns void language plpgsql
set plan_cache_mode = force_generic_plan set enable_seqscan = off set enable_bitmapscan = off set enable_sort = off
set jit = off
as $$
declare
  lines text[] := string_to_array(large, chr(10));
  next record;
begin
  insert into galley.receipts as receipt values ((batch->>'writer')::uuid, (batch->>'number')::bigint, true, now())
  on conflict (writer) do update set number = excluded.number, made = true, at = excluded.at
  where receipt.number < excluded.number;
  if not found then raise serialization_failure using message = 'Its writer has given this commit up.'; end if;

  for next in select * from ${rows("runs", "runs")} loop
    if next.status is null then
      perform from galley.runs where id = next.id and version = next.version;
    else
      update galley.runs set version = version + 1, status = next.status, seq = next.seq, flow = next.flow,
        usage = next.usage, budget = next.budget, output = coalesce(${line("next.output")}, output),
        error = coalesce(next.error, error), updated_at = next.updated_at
      where id = next.id and version = next.version;
    end if;
    if not found then raise serialization_failure using message = 'A run has changed.'; end if;
  end loop;

  for next in select * from jsonb_to_recordset(batch->'claims') as (id uuid, retry_count integer, finishes boolean) loop
    if next.finishes then
      delete from galley_queue.job_common where ${IS_HELD};
    else
      update galley_queue.job_common set heartbeat_on = now() where ${IS_HELD};
    end if;
    if not found then raise serialization_failure using message = 'A claim has lost its job.'; end if;
  end loop;

  ${insert("runs", "newRuns")}
  ${insert("events", "events", `run_id, seq, type, at, ${line("data")}`)}
  ${insert("activations", "activations", `run_id, id, parent, step, status, state, ${line("cause")}`, "on conflict (run_id, id) do update set status = excluded.status, state = excluded.state")}
  ${insert("items", "items", `run_id, fan_out, activation, index, position, ${line("event")}`)}
  ${insert("effects", "effects", `run_id, activation, key, ${line("value")}`)}
  ${insert("approvals", "requests")}
  ${insert("artifacts", "artifacts")}

  if batch ? 'jobs' then
    insert into galley_queue.job_common (
      id, name, data, group_id, priority, state, started_on, heartbeat_on, start_after, keep_until,
      expire_seconds, deletion_seconds, retry_limit, retry_delay, retry_backoff, policy, heartbeat_seconds)
    select job.id, name, job.data, job.kind, job.priority,
      (case when claimed then 'active' else 'created' end)::galley_queue.job_state,
      case when claimed then now() end, case when claimed then now() end,
      now() + delay_ms * interval '1 ms', now() + delay_ms * interval '1 ms' + retention_seconds * interval '1 s',
      expire_seconds, deletion_seconds, retry_limit, retry_delay, retry_backoff, policy, heartbeat_seconds
    from jsonb_to_recordset(batch->'jobs')
      as job (id uuid, data jsonb, kind text, priority integer, claimed boolean, delay_ms float8)
    join galley_queue.queue on name = 'steps';
  end if;

  if batch ? 'decisions' then
    for next in select * from ${rows("approvals", "decisions")} loop
      update galley.approvals set status = 'decided', decision = next.decision, decided_by = next.decided_by,
        decided_at = next.decided_at
      where id = next.id;
    end loop;
  end if;
  if batch ? 'withdrawn' then
    for next in select value::uuid as id from jsonb_array_elements_text(batch->'withdrawn') loop
      update galley.approvals set status = 'cancelled' where run_id = next.id and decided_at is null;
    end loop;
  end if;
  if batch ? 'deleted' then
    for next in select value::uuid as id from jsonb_array_elements_text(batch->'deleted') loop
      ${["events", "activations", "items"].map((table) => `delete from galley.${table} where run_id = next.id;`).join(" ")}
      delete from galley.runs where id = next.id;
    end loop;
  end if;
  if batch ? 'notifications' then
    perform pg_notify('galley', value) from jsonb_array_elements_text(batch->'notifications');
  end if;
end
$$`);
