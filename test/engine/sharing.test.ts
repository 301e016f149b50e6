import { describe, expect, it } from "vitest";
import { z } from "zod";
import { backoff, Completed, collect, event, Started, step } from "../../engine/index.ts";
import { databases } from "../support/storage.ts";
import { dataOf, forever, gate, range, useRig } from "./rig.ts";

const Slow = event("slow", z.number());
const Quick = event("quick", z.unknown());
const Done = event("done", z.number());

/** Counts the steps that are held, until `release`. */
function holding() {
  const { opened, open } = gate();
  const waits = new Map();
  const held = {
    count: 0,
    release: open,
    hold() {
      waits.get(++held.count)?.();
      return opened;
    },
    reaches: (count) => held.count >= count || new Promise((resolve) => waits.set(count, resolve)),
  };
  return held;
}

/** An input of 0 takes one quick step. Any other fans out to so many slow ones. */
function mixed(slow) {
  const split = step("split", { on: Started, emits: [Slow, Quick] }, (_, { input }) =>
    input === 0 ? Quick(null) : range(input).map(Slow),
  );
  return [
    split,
    step("quick", { on: Quick, emits: [Completed] }, () => Completed("quick")),
    step("slow", { on: Slow, emits: [Done] }, async (number, ctx) => Done((await slow(ctx)) ?? number)),
    collect("gather", { from: split, on: [Done], emits: [Completed] }, (items) => Completed(items.length)),
  ];
}

describe.each(databases)("on %s", (database) => {
  const rig = useRig(database);

  describe("a short run", () => {
    it("ends while more model calls are wanted than the process has room for, and those stay within it", async () => {
      const calls = holding();
      const engine = rig.engine(
        mixed((ctx) => ctx.once("model", calls.hold)),
        { concurrency: 8 },
      );
      const ids = await Promise.all(range(40).map(() => engine.start(1)));
      await calls.reaches(8);
      expect((await engine.run(0)).output).toBe("quick");

      // From another server it comes through the queue, where it stands behind the other 32.
      const other = database === "Postgres" ? await rig.site.open() : rig.storage;
      const elsewhere = rig.engine(mixed(calls.hold), { storage: other, works: false });
      expect((await engine.ended(await elsewhere.start(0))).output).toBe("quick");
      expect(calls.count).toBe(8);

      calls.release();
      for (const id of ids) expect((await engine.ended(id)).output).toBe(1);
    });

    it.each([
      ["work", (held) => held.hold],
      ["wait on calls", (held) => (ctx) => ctx.once("model", held.hold)],
    ])("gets its own slow step started beside a fan-out of a thousand that %s", async (_, slow) => {
      const held = holding();
      const engine = rig.engine(mixed(slow(held)));
      const wide = await engine.start(1000);
      await held.reaches(48);
      const narrow = await engine.start(1);
      expect((await engine.seen(narrow, "step.started", 2))[1].step).toBe("slow");
      await held.reaches(49);
      expect(held.count).toBe(49);
      await engine.runs.cancel(wide);
      held.release();
      expect((await engine.ended(narrow)).output).toBe(1);
    });

    it("is claimed before the rest of a fan-out that was queued earlier", async () => {
      const order = [];
      const first = holding();
      const steps = mixed((ctx) => order.push(ctx.input) && first.hold());
      const engine = rig.engine(steps, { concurrency: 1 });
      const wide = await engine.start(100);
      await first.reaches(1);
      const narrow = await engine.start(1);
      first.release();
      await Promise.all([wide, narrow].map(engine.ended));
      expect(order).toHaveLength(101);
      expect(order.indexOf(1)).toBeLessThan(20);
    });
  });

  describe("a step that is started by the commit that makes it", () => {
    it("runs only once its cause and its start can be read", async () => {
      const logged = async (_, { runId }) => Completed((await rig.storage.events.after(runId, 0, 9)).at(-1).data);
      const { output } = await rig
        .engine([
          step("first", { on: Started, emits: [Quick] }, () => Quick(null)),
          step("second", { on: Quick, emits: [Completed] }, logged),
        ])
        .run();
      expect(output).toEqual({ step: "second", activation: 2, attempt: 1 });
    });

    it("does not run if that commit fails", async () => {
      const inputs = [];
      const engine = rig.engine([step("only", { on: Started, emits: [] }, (_, ctx) => void inputs.push(ctx.runId))]);
      // All but one are refused by the key's index, after their steps were taken.
      const [{ id }] = await Promise.all(range(10).map(() => engine.runs.start("test", null, "one key")));
      await engine.ended(id);
      await engine.stop();
      expect(inputs).toEqual([id]);
    });

    it("has its own copy of its event and of the input", async () => {
      const seen = [];
      const spoil = (name) =>
        step(name, { on: Quick, emits: [] }, (data, { input }) => {
          seen.push([data.list.splice(0), input.splice(0)]);
        });
      const send = step("send", { on: Started, emits: [Quick] }, () => Quick({ list: [1] }));
      await rig.engine([send, spoil("one"), spoil("other")]).run([2]);
      expect(seen).toEqual(range(2).map(() => [[1], [2]]));
    });

    it("leaves nothing of its run in memory once it has ended", async () => {
      const known = (_, { runId }) => Completed(rig.storage.ledger.knows(runId));
      const engine = rig.engine([step("only", { on: Started, emits: [Completed] }, known)]);
      const { id, output } = await engine.run();
      await engine.stop();
      expect([output, rig.storage.ledger.knows(id)]).toEqual([true, false]);
    });
  });

  describe("a run whose step waits for its next attempt", () => {
    const failing = (firstMs, then) =>
      step("flaky", { on: Started, emits: [Completed], retry: backoff({ firstMs, maxMs: firstMs }) }, (_, ctx) =>
        ctx.attempt === 1 ? Promise.reject(new Error("Down.")) : then(ctx),
      );

    it("is waiting once nothing else can move", async () => {
      const beside = gate();
      const engine = rig.engine([failing(3_600_000), step("beside", { on: Started, emits: [] }, () => beside.opened)]);
      const id = await engine.start();
      await engine.seen(id, "step.retrying");
      expect((await engine.runs.get(id)).status).toBe("running");
      beside.open();
      await engine.seen(id, "step.completed");
      expect((await engine.runs.get(id)).status).toBe("waiting");
    });

    it("is running again in that attempt", async () => {
      const engine = rig.engine([failing(5, async ({ runId }) => Completed((await engine.runs.get(runId)).status))]);
      expect((await engine.run()).output).toBe("running");
    });
  });

  describe("watchers", () => {
    /** An engine that notes how many events each of its reads of the log gave. */
    function talking(lines) {
      const mayTalk = gate();
      const reads = [];
      async function stretch(...given) {
        const found = await rig.storage.events.stretch(...given);
        reads.push(found.events.length);
        return found;
      }
      const talk = step("talk", { on: Started, emits: [] }, async (_, ctx) => {
        await mayTalk.opened;
        for (const _ of range(lines / 50)) await Promise.all(range(50).map(() => ctx.progress("A line")));
      });
      const storage = { ...rig.storage, events: { ...rig.storage.events, stretch } };
      return { engine: rig.engine([talk], { storage }), mayTalk, reads };
    }
    async function rest(watcher) {
      const events = [];
      for await (const event of watcher) events.push(event);
      return events;
    }

    it("that keep up are fed with no read, while one that stalls is kept nothing and catches up by pages", async () => {
      const { engine, mayTalk, reads } = talking(1000);
      const id = await engine.start();
      const [quick, stalled] = await Promise.all(range(2).map(() => engine.runs.watch(id, 1, forever)));
      await Promise.all([quick.next(), stalled.next()]);
      reads.length = 0;

      mayTalk.open();
      const events = await rest(quick);
      expect([dataOf(events, "step.progress").length, reads]).toEqual([1000, []]);
      expect(await rest(stalled)).toEqual(events);
      expect(reads).toEqual([200, 200, 200, 200, 200, 2]);
    });

    it("at the same place in a log share one read of it", async () => {
      const { engine, mayTalk } = talking(50);
      mayTalk.open();
      const { id } = await engine.run();
      const [one, other, later] = await Promise.all([0, 0, 50].map((seq) => rig.storage.events.stretch(id, seq, 100)));
      expect(one).toBe(other);
      expect([one.events.length, later.events.length]).toEqual([54, 4]);
    });
  });
});
