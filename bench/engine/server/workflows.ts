import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { approval, type Context, Started, step, workflow } from "../../../dist/engine/index.js";
import type { TextModel } from "../../../dist/providers/text/index.js";
import { now } from "../figures.ts";

export const TOKEN_MS = 25;

/** `go` lets the streams begin, once their watchers are connected. */
export function benchWorkflows(model: TextModel | undefined, go: () => Promise<void>) {
  const basics = { input: z.number(), services: null };
  const first = { on: Started, emits: [] };
  const only = (name: string, run: (ctx: Context<number>) => Promise<unknown>) =>
    workflow({ name, ...basics, steps: [step(name, first, async (_, ctx: Context<number>) => void (await run(ctx)))] });

  return [
    only("model", (ctx) =>
      ctx.once("answer", () =>
        model?.stream([{ role: "user", content: "Write." }], {
          signal: ctx.signal,
          onUsage() {},
          onText: ctx.text.write,
        }),
      ),
    ),
    // Each token is the time at which it was written.
    only("stream", (ctx) =>
      ctx.once("answer", async () => {
        await go();
        await sleep(Math.random() * 4 * TOKEN_MS);
        for (let left = ctx.input; left > 0; left--) {
          ctx.text.write(`${now().toFixed(1)} `);
          await sleep(TOKEN_MS);
        }
      }),
    ),
    only("hang", async ({ attempt, signal }) => attempt === 1 && once(signal, "abort")),
    workflow({
      name: "wait",
      ...basics,
      steps: [approval("review", { ...first, ask: () => ({ kind: "article", value: "A draft." }) }, () => undefined)],
    }),
  ];
}
