import { z } from "zod";
import { approval, Completed, event, Started, step } from "../../engine/index.ts";

const Outlined = event("outlined", z.string());
const Written = event("written", z.array(z.string()));

/** Three calls in two steps, with a pause before the last, and then an approval. */
export const article = ({ call, midway = async (_) => {} }) => [
  step("outline", { on: Started, emits: [Outlined] }, async (_, ctx) =>
    Outlined(await ctx.once("outline", () => call("outline"))),
  ),
  step("write", { on: Outlined, emits: [Written] }, async (outline, ctx) => {
    const opening = await ctx.once("opening", () => call("opening"));
    await midway(ctx);
    return Written([outline, opening, await ctx.once("ending", () => call("ending"))]);
  }),
  approval("review", { on: Written, emits: [Completed], ask: (value) => ({ kind: "article", value }) }, (_, parts) =>
    Completed(parts),
  ),
];
