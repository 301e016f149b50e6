import { createHash, randomUUID } from "node:crypto";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { approval, Completed, event, Refusal, Started, step } from "../../engine/index.ts";
import { postgresUrl } from "../support/postgres.ts";
import { awkward, databases } from "../support/storage.ts";
import { describeCluster } from "./cluster.ts";
import { aborted, dataOf, forever, gate, noRetry, range, useRig } from "./rig.ts";
import { chatter, reconnections, watchInPieces } from "./watching.ts";

const only = (handler, options = {}) => [step("only", { on: Started, emits: [Completed], ...options }, handler)];
const echo = only((_, { input }) => Completed(input));
async function refusal(promise) {
  const error = await promise.then(() => "no refusal").catch((error) => error);
  expect(error).toBeInstanceOf(Refusal);
  return `${error.code}: ${error.message}`;
}

describe.each(databases)("on %s", (database) => {
  const rig = useRig(database);

  describe("starting a run", () => {
    it("is refused for an unknown workflow, a bad input or by the workflow itself", async () => {
      const input = z.strictObject({ topic: z.string(), extra: z.unknown().optional() });
      const admit = ({ topic }) => {
        if (topic === "no") throw new Refusal("not_today", "Come back later.");
      };
      const { runs } = rig.engine(echo, { name: "strict", input, admit });
      const deep = JSON.parse(`${"[".repeat(100_000)}${"]".repeat(100_000)}`);
      expect(await refusal(runs.start(awkward, {}))).toMatch(/^workflow_not_found: .* There is: strict\.$/);
      expect(await refusal(runs.start("strict", { topic: 1 }))).toMatch(/^invalid_request: topic: /);
      expect(await refusal(runs.start("strict", { topic: "", extra: deep }))).toMatch(/^invalid_request: .*deeply/);
      expect(await refusal(runs.start("strict", { topic: "no" }))).toBe("not_today: Come back later.");
      expect((await runs.list({ workflow: "strict", limit: 1 })).items).toEqual([]);
    });

    it("answers with the run as it is stored", async () => {
      const engine = rig.engine(echo, { budget: () => ({ usd: 1 }) });
      await engine.stop();
      const run = await engine.runs.start("test", { at: new Date(0) });
      expect(run).toMatchObject({ status: "running", seq: 1, input: { at: "1970-01-01T00:00:00.000Z" } });
      expect(await engine.runs.get(run.id)).toEqual(run);
      await engine.runs.cancel(run.id);
    });

    it("happens once for an idempotency key, however many ask at the same time", async () => {
      const { runs } = rig.engine(echo, { name: "keyed" });
      const key = awkward + range(300).map(() => randomUUID());
      const started = await Promise.all(range(10).map(() => runs.start("keyed", { a: 1, b: 2 }, key)));
      started.push(await runs.start("keyed", { b: 2, a: 1 }, key));
      expect(new Set(started.map(({ id }) => id)).size).toBe(1);
      expect((await runs.list({ workflow: "keyed", limit: 20 })).items).toHaveLength(1);
      expect(await refusal(runs.start("keyed", { a: 2 }, key))).toMatch(/^idempotency_key_reused/);
    });
  });

  describe("a run", () => {
    it("is listed newest first, once across pages, by status and workflow", async () => {
      const { runs, ended } = rig.engine(echo, { name: "listed" });
      const started = await Promise.all(range(6).map((number) => runs.start("listed", number)));
      await Promise.all(started.map(({ id }) => ended(id)));
      started.push(await ended((await runs.start("listed", 6)).id));
      const listed = [];
      for (let cursor; cursor !== null; ) {
        const page = await runs.list({ workflow: "listed", status: "completed", limit: 2, cursor });
        listed.push(...page.items.map(({ input }) => input));
        cursor = page.nextCursor;
      }
      expect(listed[0]).toBe(6);
      expect(listed.sort()).toEqual(range(7));
      for (const filter of [{ workflow: "listed", status: "failed" }, { workflow: awkward }]) {
        expect(await runs.list({ ...filter, limit: 2 })).toEqual({ items: [], nextCursor: null });
      }
      for (const cursor of ["x", awkward, "1_x", `${"9".repeat(20)}_${randomUUID()}`]) {
        expect(await refusal(runs.list({ limit: 2, cursor }))).toMatch(/^invalid_request: cursor/);
      }
    });

    it.each(["get", "events", "watch", "artifacts", "artifact", "cancel", "retry", "delete"])(
      "that does not exist is refused by %s",
      async (method) => {
        const { runs } = rig.engine(echo);
        for (const id of [randomUUID(), awkward, ""]) expect(await refusal(runs[method](id))).toMatch(/^run_not_found/);
      },
    );

    it("aborts its step when it is cancelled, and logs nothing more", async () => {
      const began = gate();
      const engine = rig.engine(only((_, ctx) => new Promise(() => began.open(ctx))));
      const id = await engine.start();
      const ctx = await began.opened;
      expect((await engine.runs.cancel(id)).status).toBe("cancelled");
      expect(ctx.signal.aborted).toBe(true);
      await expect(ctx.progress("Late")).rejects.toThrow("stopped");
      await engine.runs.cancel(id);
      await engine.stop();
      const types = (await engine.ended(id)).events.map(({ type }) => type);
      expect(types).toEqual(["run.started", "step.started", "run.cancelled"]);
    });

    it("that has completed can be neither cancelled nor retried", async () => {
      const { run, runs } = rig.engine(echo);
      const { id } = await run();
      expect(await refusal(runs.cancel(id))).toMatch(/^run_ended/);
      expect(await refusal(runs.retry(id))).toMatch(/^run_not_failed/);
    });

    it("is retried once when several ask at the same time", async () => {
      const hold = (_, { attempt, signal }) => (attempt === 1 ? Promise.reject(new Error("Down.")) : aborted(signal));
      const { run, runs } = rig.engine(only(hold, { retry: noRetry }));
      const { id } = await run();
      const answers = await Promise.allSettled(range(5).map(() => runs.retry(id)));
      expect(answers.flatMap(({ reason }) => reason?.code ?? [])).toEqual(range(4).map(() => "run_not_failed"));
      await runs.cancel(id);
    });

    it("is deleted with its approvals and objects, and its step and watchers stop", async () => {
      const saved = gate();
      const engine = rig.engine([
        approval("ask", { on: Started, emits: [], ask: () => ({ kind: "go", value: 1 }) }, () => undefined),
        ...only((_, ctx) => ctx.save("a.md", "text").then(() => new Promise(() => saved.open(ctx)))),
      ]);
      const id = await engine.start();
      const [{ approvalId }] = await engine.seen(id, "approval.requested");
      const ctx = await saved.opened;
      const key = `runs/${id}/${createHash("sha256").update("text").digest("hex")}`;
      expect(String(await rig.storage.objects.get(key))).toBe("text");
      const watching = (await engine.runs.watch(id, (await engine.runs.position(id)).seq, forever)).next();

      await engine.runs.delete(id);
      expect((await watching).done).toBe(true);
      expect(ctx.signal.aborted).toBe(true);
      expect(await refusal(engine.runs.get(id))).toMatch(/^run_not_found/);
      expect(await refusal(engine.approvals.get(approvalId))).toMatch(/^approval_not_found/);
      expect(await rig.storage.objects.get(key)).toBeUndefined();
    });

    it("leaves no object behind when it is deleted during an upload", async () => {
      const [uploading, deleted, saving] = [gate(), gate(), gate()];
      const { objects } = rig.storage;
      async function put(key, bytes) {
        uploading.open();
        await deleted.opened;
        await objects.put(key, bytes);
      }
      const steps = only((_, ctx) => ctx.save("a.md", "text").catch(saving.open));
      const engine = rig.engine(steps, { storage: { ...rig.storage, objects: { ...objects, put } } });
      const id = await engine.start();
      await uploading.opened;
      await engine.runs.delete(id);
      deleted.open();
      await saving.opened;
      expect(await readdir(join(rig.site.settings.dataDir, "objects", "runs"))).not.toContain(id);
    });

    it("fails by name at a step that a deploy removed, and goes on once the step is back", async () => {
      const Asked = event("asked", z.null());
      const before = [
        step("begin", { on: Started, emits: [Asked] }, () => Asked(null)),
        approval("ask", { on: Asked, emits: [Completed], ask: () => ({ kind: "go", value: 1 }) }, () =>
          Completed("ok"),
        ),
      ];
      const old = rig.engine(before);
      const id = await old.start();
      const [{ approvalId }] = await old.seen(id, "approval.requested");
      await old.stop();

      const deployed = rig.engine(echo);
      await deployed.approvals.decide(approvalId, { decision: "approve" });
      expect((await deployed.ended(id)).error).toMatchObject({ code: "unknown_step", step: "ask" });
      await deployed.stop();

      const restored = rig.engine(before);
      await restored.runs.retry(id);
      expect((await restored.ended(id)).output).toBe("ok");
    });
  });

  describe("a watcher", () => {
    it("sees every event once and in order, wherever it drops and reconnects", async () => {
      const engine = rig.engine(chatter);
      await fc.assert(
        fc.asyncProperty(reconnections, async (pieces) => {
          const id = await engine.start(10);
          expect(await watchInPieces([engine], id, pieces)).toEqual((await engine.ended(id)).events);
        }),
        { seed: 20_262, numRuns: 12 },
      );
    });

    it("reads a log of many pages, and ends at once when it starts past the end", async () => {
      const { run, runs } = rig.engine(
        only((_, ctx) => Promise.all(range(450).map(() => ctx.progress("x"))).then(noRetry)),
      );
      const { id, events } = await run();
      expect(events).toHaveLength(454);
      expect(await runs.events(id, 10, 5)).toEqual(events.slice(10, 15));
      for (const after of [454, 2 ** 53]) {
        expect(await runs.events(id, after, 5)).toEqual([]);
        expect((await (await runs.watch(id, after, forever)).next()).done).toBe(true);
      }
    });

    it("stops when its signal aborts, and the run goes on", async () => {
      const mayEnd = gate();
      const engine = rig.engine(only(() => mayEnd.opened));
      const id = await engine.start();
      const watcher = new AbortController();
      const next = (await engine.runs.watch(id, 2, watcher.signal)).next();
      await engine.seen(id, "step.started");
      watcher.abort();
      expect((await next).done).toBe(true);
      mayEnd.open();
      expect((await engine.ended(id)).status).toBe("completed");
    });
  });

  describe("an engine that is stopped", () => {
    it("lets a step finish within the grace, and takes no more", async () => {
      const mayEnd = gate();
      const Next = event("next", z.null());
      const steps = [
        step("first", { on: Started, emits: [Next] }, () => mayEnd.opened.then(() => Next(null))),
        step("second", { on: Next, emits: [] }, () => undefined),
      ];
      const engine = rig.engine(steps);
      const id = await engine.start();
      await engine.seen(id, "step.started");
      const stopped = engine.stop(100_000);
      mayEnd.open();
      await stopped;
      expect((await engine.runs.events(id, 0, 9)).at(-1)).toMatchObject({ type: "step.completed", seq: 3 });
      const run = await rig.engine(steps).ended(id);
      expect([run.status, dataOf(run.events, "step.retrying")]).toEqual(["completed", []]);
    });

    it("hands back a step that outlasts the grace, which is no failure and repeats no call", async () => {
      let calls = 0;
      const handler = async (_, ctx) => {
        await ctx.once("call", () => ++calls);
        await ctx.progress("Called");
        return ctx.attempt === 1 ? new Promise(() => {}) : Completed(calls);
      };
      const steps = only(handler, { retry: noRetry });
      const engine = rig.engine(steps);
      const id = await engine.start();
      await engine.seen(id, "step.progress");
      await engine.stop(0);
      const run = await rig.engine(steps).ended(id);
      expect(run.output).toBe(1);
      expect(dataOf(run.events, "step.retrying")).toMatchObject([{ reason: "shutdown" }]);
    });
  });
});

if (postgresUrl) describe("on a shared Postgres", describeCluster);
