import fc from "fast-check";
import { Started, step } from "../../engine/index.ts";
import { forever, range } from "./rig.ts";

/** Three steps that write to the log side by side, as many times as the input says. */
export const chatter = range(3).map((number) =>
  step(`talk-${number}`, { on: Started, emits: [] }, async (_, ctx) => {
    for (const line of range(ctx.input)) await ctx.progress(`Line ${line}`);
  }),
);

/** How many events a watcher takes before each drop. */
export const reconnections = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1, maxLength: 10 });

/** Follows a run to its end, dropping after each piece and coming back to the next engine. */
export async function watchInPieces(engines, id, pieces) {
  const events = [];
  for (const [turn, size] of [...pieces, Infinity].entries()) {
    const until = events.length + size;
    for await (const event of await engines[turn % engines.length].runs.watch(id, events.at(-1)?.seq ?? 0, forever)) {
      if (events.push(event) === until) break;
    }
  }
  return events;
}
