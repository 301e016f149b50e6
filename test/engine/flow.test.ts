import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { approval, Completed, collect, event, Started, step } from "../../engine/index.ts";
import { awkward, databases } from "../support/storage.ts";
import { aborted, dataOf, gate, noRetry, range, useRig } from "./rig.ts";

const Piece = event("piece", z.any());
const Made = event("made", z.any());
const split = step("split", { on: Started, emits: [Piece] }, (_, { input }) => input.map(Piece));
const gather = collect("gather", { from: split, on: [Made], emits: [Completed] }, (items) =>
  Completed(items.map(({ data }) => data)),
);
const make = (handler, options = {}) => step("make", { on: Piece, emits: [Made], ...options }, handler);

describe.each(databases)("on %s", (database) => {
  const rig = useRig(database);

  describe("a fan-out", () => {
    it("runs its branches together, and collects in the order of sending", async () => {
      const gates = range(3).map(gate);
      const engine = rig.engine([split, make((index) => gates[index].opened.then(() => Made(index))), gather]);
      const id = await engine.start([0, 1, 2]);
      await engine.seen(id, "step.started", 4);
      for (const [done, { open }] of gates.toReversed().entries()) {
        open();
        await engine.seen(id, "step.completed", done + 2);
      }
      expect((await engine.ended(id)).output).toEqual([0, 1, 2]);
    });

    it("collects at once when it is empty", async () => {
      expect((await rig.engine([split, make(Made), gather]).run([])).output).toEqual([]);
    });

    it("collects a thousand branches", async () => {
      const input = [...range(999), awkward];
      expect((await rig.engine([split, make(Made), gather]).run(input)).output).toEqual(input);
    });

    it("keeps each round of a loop apart", async () => {
      const Round = event("round", z.array(z.array(z.number())));
      const deal = step("deal", { on: Round, emits: [Piece, Made] }, (past) => [
        Made(past),
        ...range(past.length).map(Piece),
      ]);
      const steps = [
        step("begin", { on: Started, emits: [Round] }, () => Round([])),
        deal,
        make(Made),
        collect("round", { from: deal, on: [Made], emits: [Round, Completed] }, (items) => {
          const [past, ...made] = items.map(({ data }) => data);
          return (past.length < 3 ? Round : Completed)([...past, made]);
        }),
      ];
      expect((await rig.engine(steps).run()).output).toEqual([[], [0], [0, 1], [0, 1, 2]]);
    });

    it("takes items past an inner fan-out that opens again and again in one branch", async () => {
      const Inner = event("inner", z.null());
      const open = step("open", { on: Piece, emits: [Made, Inner] }, (left) => [Made(left), Inner(null)]);
      let left = 3;
      const close = collect("close", { from: open, on: [Inner], emits: [Piece] }, () =>
        --left ? Piece(left) : undefined,
      );
      expect((await rig.engine([split, open, close, gather]).run([3])).output).toEqual([3, 2, 1]);
    });

    it("fails a step that sends an item with no fan-out to take it", async () => {
      const single = step("split", { on: Started, emits: [Made] }, () => Made(1));
      expect((await rig.engine([single, gather]).run()).error).toMatchObject({ code: "invalid_event", step: "split" });
    });

    it("gives what a sequential program would, for any nesting of groups, forks, loops and dropped pieces", async () => {
      const { tree } = fc.letrec((tie) => {
        const parts = fc.array(tie("tree"), { maxLength: 3 });
        const leaf = fc.record({ leaf: fc.option(fc.nat(99)), loops: fc.nat(2) });
        return { tree: fc.oneof({ maxDepth: 3 }, leaf, fc.record({ group: parts }), fc.record({ fork: parts })) };
      });
      const sequential = ({ leaf, group, fork }) => {
        if (group) return [group.flatMap(sequential)];
        return fork ? fork.flatMap(sequential) : [leaf].filter((value) => value !== null);
      };
      const Group = event("group", z.array(z.any()));
      const open = step("open", { on: Group, emits: [Piece] }, (parts) => parts.map(Piece));
      const engine = rig.engine([
        split,
        step("visit", { on: Piece, emits: [Piece, Group, Made] }, ({ leaf, loops, group, fork }) => {
          if (group) return Group(group);
          if (fork) return fork.map(Piece);
          if (loops > 0) return Piece({ leaf, loops: loops - 1 });
          return leaf === null ? undefined : Made(leaf);
        }),
        open,
        collect("close", { from: open, on: [Made], emits: [Made] }, (items) => Made(items.map(({ data }) => data))),
        gather,
      ]);
      await fc.assert(
        fc.asyncProperty(fc.array(tree, { minLength: 1, maxLength: 4 }), async (trees) => {
          expect((await engine.run(trees)).output).toEqual(trees.flatMap(sequential));
        }),
        { seed: 20_261, numRuns: 25 },
      );
    });
  });

  describe("an approval", () => {
    const review = (decided, options = {}) =>
      approval(
        "review",
        {
          on: Piece,
          emits: [Made, Piece],
          ask: (value) => ({ kind: "piece", value }),
          edit: () => z.string(),
          ...options,
        },
        ({ decision, value, feedback }, piece) => {
          decided.push(piece);
          if (decision === "revise") return Piece(`${piece}, ${feedback}`);
          return decision === "reject" ? undefined : Made(value ?? piece);
        },
      );
    const approve = { decision: "approve" };
    async function asked(engine, pieces) {
      const id = await engine.start(pieces);
      const requests = await engine.seen(id, "approval.requested", pieces.length);
      return { id, ids: pieces.map((piece) => requests.find(({ value }) => value === piece).approvalId) };
    }

    it("takes all four decisions, and records who made each", async () => {
      const engine = rig.engine([split, review([]), gather]);
      const { id, ids } = await asked(engine, ["a", "b", "c", "d"]);
      await engine.approvals.decide(ids[0], { decision: "revise", feedback: "shorter" }, "ada");
      await engine.approvals.decide(ids[1], { decision: "edit", value: "B" });
      await engine.approvals.decide(ids[2], { decision: "reject" });
      const answer = await engine.approvals.decide(ids[3], approve, "bo");
      expect(answer).toMatchObject({ status: "decided", decision: approve, decidedBy: "bo", value: "d" });
      expect(await engine.approvals.get(ids[3])).toEqual(answer);
      await engine.approvals.decide((await engine.seen(id, "approval.requested", 5))[4].approvalId, approve);
      const run = await engine.ended(id);
      expect(run.output).toEqual(["a, shorter", "B", "d"]);
      expect(dataOf(run.events, "step.started")).toHaveLength(dataOf(run.events, "step.completed").length);
    });

    it("holds NUL and lone surrogates in every field", async () => {
      const ask = (value) => ({ kind: awkward, value, details: { note: awkward } });
      const engine = rig.engine([split, review([], { ask }), gather]);
      const { id, ids } = await asked(engine, [awkward]);
      const decision = { decision: "edit", value: `${awkward}!`, feedback: awkward };
      await engine.approvals.decide(ids[0], decision, awkward);
      const stored = { kind: awkward, value: awkward, details: { note: awkward }, decision, decidedBy: awkward };
      expect(await engine.approvals.get(ids[0])).toMatchObject(stored);
      expect((await engine.ended(id)).output).toEqual([`${awkward}!`]);
    });

    it("goes on as approved when there is nothing to ask", async () => {
      expect((await rig.engine([split, review([], { ask: () => undefined }), gather]).run([1])).output).toEqual([1]);
    });

    it("takes one of twenty simultaneous decisions, and goes on once", async () => {
      const decided = [];
      const engine = rig.engine([split, review(decided), gather]);
      const { id, ids } = await asked(engine, ["a"]);
      const edit = (number) => engine.approvals.decide(ids[0], { decision: "edit", value: `${number}` });
      const answers = await Promise.allSettled(range(20).map(edit));
      expect(answers.flatMap(({ reason }) => reason?.code ?? [])).toEqual(range(19).map(() => "already_decided"));
      const run = await engine.ended(id);
      expect(run.output).toEqual([`${answers.findIndex(({ value }) => value)}`]);
      expect(decided).toEqual(["a"]);
      expect(dataOf(run.events, "approval.decided")).toHaveLength(1);
    });

    it("moves only its own branch when three are open", async () => {
      const decided = [];
      const engine = rig.engine([split, review(decided), gather]);
      const { id, ids } = await asked(engine, ["a", "b", "c"]);
      await engine.approvals.decide(ids[1], approve);
      await engine.seen(id, "step.completed", 2);
      expect(decided).toEqual(["b"]);
      expect((await engine.runs.get(id)).status).toBe("waiting");
      const { items } = await engine.approvals.list({ runId: id, status: "pending", limit: 10 });
      expect(items.map(({ value }) => value).sort()).toEqual(["a", "c"]);
    });

    it("makes the run waiting only when nothing else can move", async () => {
      const [before, after] = [gate(), gate()];
      const engine = rig.engine([
        step("slow", { on: Started, emits: [] }, () => before.opened),
        split,
        review([]),
        step("last", { on: Made, emits: [] }, () => after.opened),
      ]);
      const { id, ids } = await asked(engine, ["a"]);
      const status = async () => (await engine.runs.get(id)).status;
      expect(await status()).toBe("running");
      before.open();
      await engine.seen(id, "step.completed", 2);
      expect(await status()).toBe("waiting");
      await engine.approvals.decide(ids[0], approve);
      expect(await status()).toBe("running");
      after.open();
      expect((await engine.ended(id)).status).toBe("completed");
    });

    it.each([
      ["of the wrong shape", {}, "value: Invalid input: expected string"],
      ["where none is taken", { edit: undefined }, 'the step "review" takes no edits'],
    ])("refuses an edit %s, and stays open", async (_, options, message) => {
      const engine = rig.engine([split, review([], options), gather]);
      const { ids } = await asked(engine, ["a"]);
      const refusal = { code: "invalid_request", message: expect.stringContaining(message) };
      await expect(engine.approvals.decide(ids[0], { decision: "edit", value: 7 })).rejects.toMatchObject(refusal);
      expect((await engine.approvals.get(ids[0])).status).toBe("pending");
    });

    it("is withdrawn when its run is cancelled", async () => {
      const engine = rig.engine([split, review([]), gather]);
      const { id, ids } = await asked(engine, ["a"]);
      await engine.runs.cancel(id);
      expect((await engine.approvals.get(ids[0])).status).toBe("cancelled");
      await expect(engine.approvals.decide(ids[0], approve)).rejects.toMatchObject({ code: "approval_cancelled" });
    });

    it("is withdrawn when its run fails, and asked again by a retry", async () => {
      const mayFail = gate();
      const flaky = step("flaky", { on: Started, emits: [], retry: noRetry }, async (_, { attempt }) => {
        await mayFail.opened;
        if (attempt === 1) throw new Error("Down.");
      });
      const engine = rig.engine([split, review([]), gather, flaky]);
      const { id, ids } = await asked(engine, ["a"]);
      mayFail.open();
      await engine.ended(id);
      await engine.runs.retry(id);
      const [, again] = await engine.seen(id, "approval.requested", 2);
      await expect(engine.approvals.decide(ids[0], approve)).rejects.toMatchObject({ code: "approval_cancelled" });
      await engine.approvals.decide(again.approvalId, approve);
      expect((await engine.ended(id)).output).toEqual(["a"]);
    });

    it("keeps its decision when the step fails after it", async () => {
      const options = { on: Started, emits: [Completed], retry: noRetry, ask: () => ({ kind: "go", value: 1 }) };
      const engine = rig.engine([
        approval("review", options, (decision, _, { attempt }) =>
          attempt === 1 ? Promise.reject(new Error("Down.")) : Completed(decision),
        ),
      ]);
      const { id, ids } = await asked(engine, [1]);
      await engine.approvals.decide(ids[0], { decision: "reject", feedback: "No." });
      await engine.ended(id);
      await engine.runs.retry(id);
      expect((await engine.ended(id)).output).toEqual({ decision: "reject", feedback: "No." });
    });

    it("is listed once across pages, and unknown ids and cursors are refused", async () => {
      const { approvals, ...engine } = rig.engine([split, review([]), gather]);
      const { id, ids } = await asked(engine, range(5));
      const first = await approvals.list({ runId: id, limit: 3 });
      const second = await approvals.list({ runId: id, limit: 3, cursor: first.nextCursor });
      expect([...first.items, ...second.items].map((item) => item.id).sort()).toEqual(ids.sort());
      expect(second.nextCursor).toBeNull();
      expect((await approvals.list({ runId: awkward, limit: 3 })).items).toEqual([]);
      await expect(approvals.list({ cursor: "x", limit: 3 })).rejects.toMatchObject({ code: "invalid_request" });
      for (const unknown of [id, awkward]) {
        await expect(approvals.decide(unknown, approve)).rejects.toMatchObject({ code: "approval_not_found" });
      }
    });
  });

  describe("a budget", () => {
    const limited = (budget, options = {}) => ({ budget: () => budget, ...options });
    const image = { least: { images: 1 } };

    it("of three lets exactly three of eight parallel calls be made, and a higher one the rest", async () => {
      const calls = [];
      const mayEnd = gate();
      const draw = async (number, ctx) => {
        await ctx.spend("draw", image, async ({ record }) => {
          calls.push(number);
          await mayEnd.opened;
          record({ provider: "painter", images: 1, usd: 0.1 });
        });
        await ctx.save(`image-${number}.png`, `${number}`);
        return Made(number);
      };
      const engine = rig.engine([split, make(draw, { fallback: () => undefined }), gather], limited({ images: 3 }));
      const id = await engine.start(range(8));
      await engine.seen(id, "step.started", 9);
      mayEnd.open();
      const usage = { images: 3, usd: 0.3 };
      expect(await engine.ended(id)).toMatchObject({ status: "failed", error: { code: "budget_exceeded" }, usage });
      expect(calls).toHaveLength(3);
      const names = (await engine.runs.artifacts(id)).map(({ name }) => name);
      expect(names).toEqual(calls.map((number) => `image-${number}.png`).sort());

      await engine.runs.retry(id, { images: 8 });
      expect(await engine.ended(id)).toMatchObject({ output: range(8), usage: { images: 8 }, budget: { images: 8 } });
      expect(calls.sort()).toEqual(range(8));
    });

    it("gives a call what is left of its range, and hands on what another did not use", async () => {
      const write = (_, ctx) =>
        ctx.spend("write", { least: { tokens: 100 }, most: { tokens: 900 } }, async ({ share, record }) => {
          record({ provider: "writer", inputTokens: 100, outputTokens: 400, usd: 0 });
          return Made(share);
        });
      const run = await rig.engine([split, make(write), gather], limited({ tokens: 1000 })).run([0, 1]);
      expect(run.output.sort()).toEqual([0.5, 1]);
      expect(run.usage).toMatchObject({ inputTokens: 200, outputTokens: 800, tokens: 1000 });
    });

    it("gets back the reservation of a call that failed", async () => {
      const draw = async (_, ctx) => {
        await ctx.spend("first", image, () => Promise.reject(new Error("Down."))).catch(() => {});
        return Made(await ctx.spend("second", image, async () => "drawn"));
      };
      expect((await rig.engine([split, make(draw), gather], limited({ images: 1 })).run([0])).output).toEqual([
        "drawn",
      ]);
    });

    it("counts what a call had cost when its step timed out", async () => {
      const write = (_, ctx) =>
        ctx.spend("write", { least: {} }, async ({ record }) => {
          await aborted(ctx.signal);
          record({ provider: awkward, outputTokens: 7, usd: null });
          throw new Error("Aborted.");
        });
      const run = await rig.engine([split, make(write, { timeoutMs: 20, retry: noRetry }), gather]).run([0]);
      expect(run).toMatchObject({ error: { code: "step_timeout" }, usage: { tokens: 7, usd: null } });
      expect(dataOf(run.events, "usage.recorded")).toMatchObject([{ provider: awkward, total: run.usage }]);
    });

    it("in dollars stops a run whose cost is unknown, and a retry keeps the limits that it leaves out", async () => {
      const pay = async (_, ctx) => {
        for (const key of ["first", "second"]) {
          await ctx.spend(key, { least: { usd: 0.01 } }, async ({ record }) => record({ provider: "x", usd: null }));
        }
      };
      const engine = rig.engine([split, make(pay), gather], limited({ usd: 5 }));
      const { id, error } = await engine.run([0]);
      expect(error).toMatchObject({ code: "budget_exceeded", message: expect.stringContaining("unknown") });
      expect((await engine.runs.retry(id, { tokens: 9, usd: undefined })).budget).toEqual({ usd: 5, tokens: 9 });
      expect((await engine.ended(id)).status).toBe("failed");
    });
  });
});
