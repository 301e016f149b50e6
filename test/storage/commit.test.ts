import { randomUUID } from "node:crypto";
import { sql } from "kysely";
import { PgBoss } from "pg-boss";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { openPglite } from "../../storage/database/pglite.ts";
import { openPostgres } from "../../storage/database/postgres.ts";
import { Ledger } from "../../storage/ledger/ledger.ts";
import { hasReceipt } from "../../storage/ledger/receipts.ts";
import { writeBatch } from "../../storage/ledger/write-drafts.ts";
import { migrate } from "../../storage/migrations/migrate.ts";
import { Queue } from "../../storage/queue.ts";
import { Signals } from "../../storage/signals.ts";
import { createSite, databases } from "../support/storage.ts";

describe.each(databases)("a commit on %s", (name) => {
  let database;
  beforeAll(async () => {
    const site = await createSite(name);
    const { dataDir, databaseUrl } = site.settings;
    database = await (databaseUrl ? openPostgres(databaseUrl, () => {}) : openPglite(dataDir, () => {}));
    await migrate(database.sql);
    await (await Queue.open(database, () => {})).close();
    return () => database.close().then(site.remove);
  });

  const note = (draft) => draft.log("step.progress", {}) ?? draft.run.seq;
  const newRun = () => {
    const state = { workflow: "test", status: "running", seq: 0, flow: { active: 20 }, usage: {}, budget: null };
    return { id: randomUUID(), ...state, input: null, labels: {}, idempotencyKey: null };
  };
  const rowsOf = async (query) => (await query.execute(database.sql)).rows;

  it("writes a job, claimed or not, just as pg-boss does", async () => {
    const boss = new PgBoss({ ...database.queueOptions, schema: "galley_queue", supervise: false, schedule: false });
    await boss.start();
    onTestFinished(() => boss.stop({ graceful: false }));
    const ledger = new Ledger(database, new Signals());
    ledger.offerJobsTo(() => () => {});
    const run = newRun();

    /** Every column, with each time in tens of minutes from the job's making. */
    async function stored(id) {
      const [{ id: _, ...row }] = await rowsOf(sql`select * from galley_queue.job where id = ${id}`);
      const relative = (value) => (value instanceof Date ? Math.round((value - row.created_on) / 600_000) : value);
      return Object.fromEntries(Object.entries(row).map(([column, value]) => [column, relative(value)]));
    }
    const { result: ours } = await ledger.commit({
      run,
      apply: (draft) => [0, 3_600_000].map((delayMs) => draft.addJob({ id: 1, step: "only" }, delayMs)),
    });
    const theirs = [randomUUID(), randomUUID()];
    const job = { data: { runId: run.id, activation: 1 }, priority: -2, group: { id: "test/only" } };
    await boss.insert(
      "steps",
      theirs.map((id, hours) => ({ ...job, id, startAfter: hours * 3600 })),
    );
    expect(await boss.fetch("steps", { batchSize: 9 })).toMatchObject([{ id: theirs[0], retryCount: 0 }]);
    expect(await Promise.all(ours.map(stored))).toEqual(await Promise.all(theirs.map(stored)));
  });

  it("finds a job by its key in a long queue, with a plan that was made while the queue was empty", async () => {
    const ledger = new Ledger(database, new Signals());
    ledger.offerJobsTo(() => () => {});
    const addJobs = (length) => (draft) => Array.from({ length }, () => draft.addJob({ id: 1, step: "only" }, 0));
    await sql`delete from galley_queue.job`.execute(database.sql);
    await sql`vacuum analyze galley_queue.job_common`.execute(database.sql);
    const [early] = (await ledger.commit({ run: newRun(), apply: addJobs(1) })).result;

    const read = await database.sql.connection().execute(async (db) => {
      const finish = (id) => {
        const claims = [{ id, retry_count: 0, finishes: true }];
        return writeBatch(db, [JSON.stringify({ writer: randomUUID(), number: 1, claims }), ""]);
      };
      const rowsRead = async () => {
        const query = sql`select seq_tup_read + idx_tup_fetch as n from pg_stat_xact_user_tables where relname = 'job_common'`;
        return Number((await query.execute(db)).rows[0].n);
      };
      await finish(early);
      const jobs = (await ledger.commit({ run: newRun(), apply: addJobs(2000) })).result;
      await sql`begin`.execute(db);
      const before = await rowsRead();
      await finish(jobs[1000]);
      return (await rowsRead().finally(() => sql`commit`.execute(db))) - before;
    });
    expect(read).toBe(1);
  });

  it("that was drafted from memory is drafted again when another server has written unheard", async () => {
    const [one, other] = [new Ledger(database, new Signals()), new Ledger(database, new Signals())];
    const run = newRun();
    one.expect(run.id);
    await one.commit({ run, apply: note });
    await other.commit({ run: run.id, apply: note });
    expect((await one.commit({ run: run.id, apply: (draft) => draft.run.seq })).result).toBe(2);
    await other.commit({ run: run.id, apply: note });
    expect((await one.commit({ run: run.id, apply: note })).result).toBe(4);
  });

  it("that deletes a run leaves no row of it in any table", async () => {
    const ledger = new Ledger(database, new Signals());
    const run = newRun();
    const event = { name: "sent", data: null };
    function fill(draft) {
      note(draft);
      draft.addActivation({ id: 1, step: "only", status: "done" }, null, { event });
      draft.items.push({ fanOut: 1, activation: 1, index: 0, position: [0], event });
      draft.effects.push({ activation: 1, key: "call", value: { json: "{}" } });
    }
    const tables = await rowsOf(sql`
      select table_name from information_schema.columns where table_schema = 'galley' and column_name = 'run_id'`);
    const ofRun = ({ table_name }) => rowsOf(sql`select from ${sql.id("galley", table_name)} where run_id = ${run.id}`);
    const left = async () => (await Promise.all(tables.map(ofRun))).flat().length;
    await ledger.commit({ run, apply: fill });
    expect(await left()).toBe(4);
    await ledger.commit({ run: run.id, apply: (draft) => Object.assign(draft, { deleted: true }) });
    expect(await left()).toBe(0);
  });

  it("that arrives after its writer was told that it had not been made is refused", async () => {
    const writer = randomUUID();
    const send = (number) => writeBatch(database.sql, [JSON.stringify({ writer, number }), ""]);
    await send(1);
    for (const [number, made] of [
      [1, true],
      [1, true],
      [2, false],
      [2, false],
    ]) {
      expect(await hasReceipt(database.sql, { writer, number })).toBe(made);
    }
    await expect(send(2)).rejects.toThrow("given this commit up");
    await send(3);
  });
});
