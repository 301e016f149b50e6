import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { Completed, Started, step } from "../../engine/index.ts";
import { query } from "../support/postgres.ts";
import { article } from "./article.ts";
import { startRelay } from "./relay.ts";
import { aborted, dataOf, drive, forever, gate, range, useRig } from "./rig.ts";
import { chatter, reconnections, watchInPieces } from "./watching.ts";

/** What only a database server can show. It has no file of its own, since a file must hold a test on every machine. */
export function describeCluster() {
  const rig = useRig("Postgres");

  /** An engine on connections of its own, whose background faults are the test's to judge. */
  async function server(steps, databaseUrl = rig.site.settings.databaseUrl) {
    const errors = [];
    const onError = (error) => errors.push(error);
    const storage = await rig.site.open({ databaseUrl, onError });
    const engine = drive(storage, steps, { onError });
    onTestFinished(() => engine.stop(0).then(storage.close));
    return { ...engine, errors, description: storage.description };
  }

  describe("two servers", () => {
    it("show a watcher every event once, whichever it reconnects to", async () => {
      const engines = [rig.engine(chatter), await server(chatter)];
      await fc.assert(
        fc.asyncProperty(reconnections, async (pieces) => {
          const id = await engines[0].start(10);
          expect(await watchInPieces(engines, id, pieces)).toEqual((await engines[1].ended(id)).events);
        }),
        { seed: 20_263, numRuns: 12 },
      );
      expect(engines[1].errors).toEqual([]);
    });

    it("abort a step on one when its run is cancelled on the other", async () => {
      const began = gate();
      const steps = [step("only", { on: Started, emits: [] }, (_, ctx) => new Promise(() => began.open(ctx)))];
      const other = await server(steps);
      await other.stop();
      rig.engine(steps);
      const id = await other.start();
      const { signal } = await began.opened;
      await other.runs.cancel(id);
      await aborted(signal);
      expect(signal.reason.why).toBe("over");
    });

    it("share the work, and agree on one run for a key and one decision for an approval", async () => {
      const calls = [];
      const steps = article({ call: (name) => calls.push(name) && name });
      const engines = [rig.engine(steps), await server(steps)];
      const everywhere = (act) => Promise.allSettled(range(20).map((number) => act(engines[number % 2])));
      await Promise.all(
        range(5).map(async (key) => {
          const started = await everywhere(({ runs }) => runs.start("test", null, `key-${key}`));
          const [id, ...others] = new Set(started.map(({ value }) => value.id));
          expect(others).toEqual([]);
          const [{ approvalId }] = await engines[1].seen(id, "approval.requested");
          const answers = await everywhere(({ approvals }) => approvals.decide(approvalId, { decision: "approve" }));
          expect(answers.flatMap(({ reason }) => reason?.code ?? [])).toEqual(range(19).map(() => "already_decided"));
          expect(dataOf((await engines[0].ended(id)).events, "step.completed")).toHaveLength(3);
        }),
      );
      expect(calls).toHaveLength(15);
    });
  });

  describe("a server that LISTEN does not reach, as behind a pooler", () => {
    async function unreached(steps) {
      const relay = await startRelay(rig.site.settings.databaseUrl, { notifies: false });
      onTestFinished(relay.stop);
      return server(steps, relay.url);
    }

    it("says that it polls, and its watchers and its inbox follow what another server does", async () => {
      const steps = article({ call: (name) => name });
      const deaf = await unreached(steps);
      await deaf.stop();
      expect(deaf.description).toContain("polled every 250 ms because LISTEN does not work");
      expect(rig.storage.description).not.toContain("polled");

      const inbox = deaf.approvals.watch(forever);
      const before = (await inbox.next()).value;
      const id = await deaf.start();
      const [asked, ended] = [deaf.seen(id, "approval.requested"), deaf.ended(id)];
      const other = rig.engine(steps);
      const [{ approvalId }] = await asked;
      for await (const pending of inbox) if (pending === before + 1) break;
      await other.approvals.decide(approvalId, { decision: "approve" });
      expect((await ended).events).toEqual((await other.ended(id)).events);
      expect(deaf.errors).toEqual([]);
    });

    it("runs a step that another server queued, and stops it when that one cancels the run", async () => {
      const began = gate();
      const steps = [step("only", { on: Started, emits: [] }, (_, ctx) => new Promise(() => began.open(ctx)))];
      const other = rig.engine(steps, { works: false });
      await unreached(steps);
      const id = await other.start();
      const { signal } = await began.opened;
      await other.runs.cancel(id);
      await aborted(signal);
      expect(signal.reason.why).toBe("over");
    });
  });

  describe("a server whose connections break", () => {
    async function behindRelay(steps) {
      const relay = await startRelay(rig.site.settings.databaseUrl);
      onTestFinished(relay.stop);
      return { relay, engine: await server(steps, relay.url) };
    }

    it.each([
      ["was made", true],
      ["was not made", false],
    ])("writes everything once when a commit that lost its answer %s", async (_, delivered) => {
      let calls = 0;
      const cuts = [];
      const cut = (marker) => cuts.push(relay.cutCommit(marker, delivered)) && marker;
      const { relay, engine } = await behindRelay([
        step("only", { on: Started, emits: [Completed] }, async (_, ctx) => {
          await ctx.progress(cut("the-progress"));
          await ctx.once("call", () => ++calls && cut("the-result"));
          return Completed(cut("the-output"));
        }),
      ]);
      const { events } = await engine.run();
      await Promise.all(cuts);
      const types = ["run.started", "step.started", "step.progress", "step.completed", "run.completed"];
      expect([calls, events.map(({ type }) => type)]).toEqual([1, types]);
    });

    it("starts a run once, whether or not the commit that lost its answer was made", async () => {
      const { relay, engine } = await behindRelay([step("only", { on: Started, emits: [] }, () => undefined)]);
      void relay.cutCommit("the-first", true);
      expect((await engine.run("the-first")).status).toBe("completed");
      void relay.cutCommit("the-second", false);
      expect((await engine.run("the-second")).status).toBe("completed");
      const inputs = (await engine.runs.list({ limit: 3 })).items.map(({ input }) => input);
      expect(inputs).toEqual(["the-second", "the-first", null]);
    });

    it("keeps a call's result, and its watchers, through an outage", async () => {
      const calls = [];
      const watching = gate();
      const call = async (name) => {
        await watching.opened;
        if (name === "opening") void relay.outage(4);
        return calls.push(name) && name;
      };
      const { relay, engine } = await behindRelay(article({ call }));
      let value;
      for await (const { data } of await engine.runs.watch(await engine.start(), 0, forever)) {
        watching.open();
        if (data.approvalId) value = data.value;
        if (value) break;
      }
      expect(value).toEqual(["outline", "opening", "ending"]);
      expect(calls).toEqual(value);
    });

    it("finishes every run when the database ends its sessions in the middle of them", async () => {
      const engine = await server(chatter);
      const ids = await Promise.all(range(10).map(() => engine.start(20)));
      for await (const { seq } of await engine.runs.watch(ids[0], 0, forever)) {
        if (seq !== 10 && seq !== 30) continue;
        await query(
          rig.site.settings.databaseUrl,
          `select pg_terminate_backend(pid, 10000) from pg_stat_activity
           where datname = current_database() and pid <> pg_backend_pid()`,
        );
      }
      for (const { status, events } of await Promise.all(ids.map(engine.ended))) {
        expect([status, dataOf(events, "step.progress").length]).toEqual(["completed", 60]);
      }
      expect(engine.errors).not.toEqual([]);
      rig.site.errors.length = 0;
    });
  });
}
