import { describe, expect, it } from "vitest";
import { z } from "zod";
import { approval, Completed, collect, event, Started, startEngine, step, workflow } from "../../engine/index.ts";
import { createSite, databases } from "../support/storage.ts";

describe.each(databases)("on %s", (database) => {
  it("fans out, collects and waits for a decision", async () => {
    const N = event("n", z.number());
    const Sq = event("sq", z.number());
    const All = event("all", z.array(z.number()));
    const split = step("split", { on: Started, emits: [N] }, () => [N(1), N(2), N(3)]);
    const steps = [
      split,
      step("square", { on: N, emits: [Sq] }, async (n, ctx) => {
        ctx.text.write("x");
        await ctx.save(`n-${n}.txt`, "y");
        return Sq(await ctx.once("k", () => n * n));
      }),
      collect("all", { from: split, on: [Sq], emits: [All] }, (items) => All(items.map(({ data }) => data))),
      approval("ok", { on: All, emits: [Completed], ask: (value) => ({ kind: "sum", value }) }, (_, all) =>
        Completed(all),
      ),
    ];
    const site = await createSite(database);
    const storage = await site.open();
    const workflows = [workflow({ name: "w", input: z.object({}), services: null, steps })];
    const engine = startEngine({ storage, workflows, onError: (error) => site.errors.push(error) });
    const { id } = await engine.runs.start("w", {});
    for await (const { type, data } of await engine.runs.watch(id, 0, AbortSignal.timeout(15000))) {
      if (type === "approval.requested") await engine.approvals.decide(data.approvalId, { decision: "approve" });
    }
    expect(site.errors).toEqual([]);
    expect(await engine.runs.get(id)).toMatchObject({ status: "completed", output: [1, 4, 9] });
    await engine.stop();
    await site.remove();
  });
});
