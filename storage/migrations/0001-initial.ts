import { type Migration, sql } from "kysely";
import { commitFunction } from "./0001-commit.ts";

const statements = [
  sql`create table galley.runs (
    id uuid primary key,
    workflow text not null,
    status text not null,
    seq integer not null,
    version integer not null,
    flow text not null,
    usage text not null,
    budget text not null,
    input text not null,
    labels text not null,
    title text not null,
    output text not null,
    error text not null,
    idempotency_key text constraint runs_idempotency_key unique,
    created_at timestamptz not null,
    updated_at timestamptz not null
  )`,
  sql`create index runs_by_age on galley.runs (created_at, id)`,
  sql`create index runs_by_status on galley.runs (status, created_at, id)`,
  // The three busiest tables have no foreign key, which would cost a query for each row. `galley.commit` is their only
  // writer: it holds the run, and deletes their rows with it.
  sql`create table galley.events (
    run_id uuid not null,
    seq integer not null,
    type text not null,
    at timestamptz not null,
    data text not null,
    primary key (run_id, seq)
  )`,
  sql`create table galley.activations (
    run_id uuid not null,
    id integer not null,
    parent integer,
    step text not null,
    status text not null,
    state text not null,
    cause text not null,
    primary key (run_id, id)
  )`,
  sql`create table galley.items (
    run_id uuid not null,
    fan_out integer not null,
    activation integer not null,
    index integer not null,
    position integer[] not null,
    event text not null,
    primary key (run_id, fan_out, activation, index)
  )`,
  sql`create table galley.effects (
    run_id uuid not null references galley.runs on delete cascade,
    activation integer not null,
    key text not null,
    value text not null,
    primary key (run_id, activation, key)
  )`,
  sql`create table galley.approvals (
    id uuid primary key,
    run_id uuid not null references galley.runs on delete cascade,
    step text not null,
    activation integer not null,
    kind text not null,
    status text not null,
    value text not null,
    details text not null,
    decision text not null,
    decided_by text not null,
    decided_at timestamptz,
    created_at timestamptz not null
  )`,
  sql`create index approvals_by_run on galley.approvals (run_id)`,
  sql`create index approvals_by_status on galley.approvals (status, created_at, id)`,
  sql`create table galley.artifacts (
    run_id uuid not null references galley.runs on delete cascade,
    name text not null,
    version integer not null,
    content_type text not null,
    size integer not null,
    sha256 text not null,
    activation integer not null,
    created_at timestamptz not null,
    primary key (run_id, name, version)
  )`,
  sql`create table galley.documents (
    collection text not null,
    digest text not null,
    key text not null,
    value text not null,
    updated_at timestamptz not null,
    primary key (collection, digest)
  )`,
  sql`create table galley.receipts (
    writer uuid primary key,
    number bigint not null,
    made boolean not null,
    at timestamptz not null
  )`,
  commitFunction,
  // Compressing text with Postgres's default method costs more than all the rest of a commit.
  sql`do $$ begin
    alter function galley.commit set default_toast_compression = lz4;
  exception when invalid_parameter_value then -- This Postgres was built without it.
  end $$`,
  // Rows that never change are cheapest to write whole, for as long as they fit in a page.
  sql`alter table galley.events set (toast_tuple_target = 8160)`,
  sql`alter table galley.items set (toast_tuple_target = 8160)`,
];

export const initial: Migration = {
  async up(db) {
    for (const statement of statements) await statement.execute(db);
  },
};
