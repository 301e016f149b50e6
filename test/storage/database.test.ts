import { randomUUID } from "node:crypto";
import { sql } from "kysely";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { openPglite } from "../../storage/database/pglite.ts";
import { postgresUrl, query } from "../support/postgres.ts";
import { startS3 } from "../support/s3.ts";
import { awkward, createSite, databases } from "../support/storage.ts";

const range = (length) => Array.from({ length }, (_, index) => index);

describe.each(databases)("%s", (database) => {
  let site;
  let storage;
  beforeAll(async () => {
    site = await createSite(database);
    storage = await site.open();
  });
  afterAll(() => site.remove());

  const note = (data) => (draft) => draft.log("step.progress", data);
  const logOf = async (id) => (await storage.events.after(id, 0, 1000)).map(({ seq, data }) => ({ seq, ...data }));
  async function createRun(apply = note({})) {
    const id = randomUUID();
    const state = { workflow: "test", status: "running", seq: 0, flow: { active: 0 }, usage: {}, budget: null };
    await storage.ledger.commit({ run: { id, ...state, input: null, labels: {}, idempotencyKey: null }, apply });
    return id;
  }
  const createJob = (delayMs = 0) =>
    createRun((draft) => {
      note({})(draft);
      draft.addJob({ id: 1, step: "only" }, delayMs);
    });
  const fenced = (claim, finishes, by) =>
    storage.ledger.commit({ run: claim.runId, fence: { claim, finishes }, apply: note({ by }) });

  describe("the log", () => {
    it("numbers simultaneous changes to several runs without a gap, in their order of arrival", async () => {
      const ids = [await createRun(), await createRun()];
      await Promise.all(range(500).map((n) => storage.ledger.commit({ run: ids[n % 2], apply: note({ n }) })));
      for (const [first, id] of ids.entries()) {
        expect((await logOf(id)).slice(1)).toEqual(range(250).map((n) => ({ seq: n + 2, n: n * 2 + first })));
      }
    });

    it("keeps nothing of a change that fails, and all of those committed with it", async () => {
      const id = await createRun();
      const broken = (draft) => {
        draft.addJob({ id: 1, step: "only" }, 0);
        note({ big: 1n })(draft);
      };
      const changes = [note({ n: 1 }), broken, note({ n: 2 })];
      const answers = await Promise.allSettled(changes.map((apply) => storage.ledger.commit({ run: id, apply })));
      expect(answers.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
      expect(await logOf(id)).toEqual([{ seq: 1 }, { seq: 2, n: 1 }, { seq: 3, n: 2 }]);
      expect(await storage.queue.claim(1)).toEqual([]);
    });

    it("holds NUL and lone surrogates", async () => {
      expect(await logOf(await createRun(note({ [awkward]: awkward })))).toEqual([{ seq: 1, [awkward]: awkward }]);
    });

    it("takes no change for a run that does not exist", async () => {
      for (const run of [randomUUID(), awkward]) {
        expect(await storage.ledger.commit({ run, apply: note({}) })).toEqual({ made: false, why: "gone" });
      }
    });
  });

  describe("the queue", () => {
    it("gives a job to one of many claimers, and not before it is due", async () => {
      await createJob(3_600_000);
      const runId = await createJob();
      const claims = (await Promise.all(range(5).map(() => storage.queue.claim(5)))).flat();
      expect(claims).toMatchObject([{ runId, activation: 1 }]);
      const answers = await Promise.all([true, true, false].map((finishes) => fenced(claims[0], finishes, "me")));
      expect(answers.map(({ made }) => made)).toEqual([true, false, false]);
    });

    it("fences out a worker whose job has gone to another", async () => {
      const id = await createJob();
      const [old] = await storage.queue.claim(1);
      expect((await fenced(old, false, "old")).made).toBe(true);

      let current;
      if (database === "PGlite") {
        await storage.close();
        storage = await site.open();
        [current] = await storage.queue.claim(1);
      } else {
        await query(site.settings.databaseUrl, "update galley_queue.job set heartbeat_on = now() - interval '1 hour'");
        current = await vi.waitUntil(async () => (await storage.queue.claim(1))[0], 60_000);
      }
      expect(current.id).toBe(old.id);

      for (const finishes of [false, true]) {
        expect(await fenced(old, finishes, "old")).toEqual({ made: false, why: "fenced" });
      }
      const together = await Promise.all([fenced(old, true, "old"), fenced(current, true, "new")]);
      expect(together.map(({ made }) => made)).toEqual([false, true]);
      expect((await logOf(id)).map(({ by }) => by)).toEqual([undefined, "old", "new"]);
    });
  });

  describe("a collection", () => {
    it("puts, replaces and deletes any value under any key, apart from other collections", async () => {
      const [notes, others] = [storage.collection("notes"), storage.collection("others")];
      const key = awkward + range(300).map(() => randomUUID());
      for (const value of ["first", { text: awkward }]) await notes.put(key, value);
      expect([await notes.get(key), await others.get(key)]).toEqual([{ text: awkward }, undefined]);
      expect([await others.delete(key), await notes.delete(key), await notes.delete(key)]).toEqual([
        false,
        true,
        false,
      ]);
    });

    it("lists in the same order on every database, and tells lone surrogates apart", async () => {
      const keys = ["B", "a", "a b", "a-c", "ab", "\ud800", "\ud801"];
      const sorted = storage.collection("sorted");
      for (const key of keys.toReversed()) await sorted.put(key, key);
      expect(await sorted.list()).toEqual(keys);
    });
  });

  describe("opening", () => {
    if (database === "PGlite") {
      it("is refused while the folder is in use, and the holder carries on", async () => {
        await expect(site.open()).rejects.toThrow(`is using ${site.settings.dataDir}`);
        await expect(storage.check()).resolves.toBeUndefined();
      });

      it("starts giving back the room of deleted rows", async () => {
        await storage.close();
        vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
        const pglite = await openPglite(site.settings.dataDir, (error) => site.errors.push(error));
        onTestFinished(() => pglite.close().finally(vi.useRealTimers));
        const size = async () => (await sql`select pg_relation_size('junk') as size`.execute(pglite.sql)).rows[0].size;
        await sql`create table junk as select generate_series(1, 10000)`.execute(pglite.sql);
        await sql`delete from junk`.execute(pglite.sql);
        expect(await size()).toBeGreaterThan(0);
        vi.advanceTimersToNextTimer();
        await expect.poll(size, { timeout: 60_000 }).toBe(0);
      });
    }

    it("uses S3 for objects when it is given", async () => {
      const s3 = await startS3();
      onTestFinished(s3.stop);
      await storage.close();
      storage = await site.open({ s3: s3.settings });
      expect(storage.description).toContain(database);
      expect(storage.objects.description).toBe(`S3 bucket galley at ${s3.settings.endpoint}`);
    });

    // Last, because it leaves the database unusable.
    it("is refused for a schema from a newer build", async () => {
      await storage.close();
      const upgrade = "insert into galley.migrations values ('9999-future', now())";
      if (database === "Postgres") {
        await query(site.settings.databaseUrl, upgrade);
      } else {
        const pglite = await openPglite(site.settings.dataDir, console.error);
        await sql.raw(upgrade).execute(pglite.sql).finally(pglite.close);
      }
      await expect(site.open()).rejects.toThrow("upgraded by a newer Galley (migration 9999-future)");
      expect(site.errors).toEqual([]);
    });
  });
});

if (postgresUrl) {
  describe("opening Postgres", () => {
    async function emptySite() {
      const site = await createSite("Postgres");
      onTestFinished(site.remove);
      return site;
    }

    it("migrates once when five servers start together", async () => {
      const site = await emptySite();
      const servers = await Promise.all(range(5).map(() => site.open()));
      await servers[0].collection("notes").put("a", 1);
      expect(await servers[4].collection("notes").get("a")).toBe(1);
      expect(site.errors).toEqual([]);
    });

    it("names DATABASE_URL, and not the password, when it cannot be used", async () => {
      const site = await emptySite();
      const missing = Object.assign(new URL(`${site.settings.databaseUrl}_missing`), { password: "hush-hush" });
      for (const databaseUrl of [missing.href, "postgres://me:hush-hush@:bad"]) {
        const error = await site.open({ databaseUrl }).catch(String);
        expect(error).toContain("DATABASE_URL");
        expect(error).not.toContain("hush-hush");
      }
    });
  });
}
