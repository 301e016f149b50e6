import { StepError, step } from "../../../engine/index.ts";
import { queriesPrompt } from "../../../prompts/queries.ts";
import { patient } from "../calls/retry.ts";
import { writerFor } from "../calls/writer.ts";
import { OutlineWanted, ResearchWanted } from "../events.ts";
import type { ContentContext } from "../services.ts";
import { searchRound } from "../sources/search-round.ts";
import { shorten } from "../text/bounded-text.ts";
import { quoteAll } from "../warning.ts";

const QUERIES = 4;
const PAGES = 12;
const ANGLES = ["how it works", "data and evidence", "problems and limits"];

export const research = step(
  "research",
  { on: ResearchWanted, emits: [OutlineWanted], ...patient },
  async ({ warnings }, ctx: ContentContext) => {
    const queries = await planQueries(ctx);
    const round = await searchRound(ctx, "search", queries, PAGES);
    if (round.usable === 0) {
      const cause = round.results === 0 ? "found nothing" : "found no page that could be read";
      throw new StepError(
        "research_empty",
        `Research ${cause} for ${quoteAll(queries)}. Retry the run, or start one with another topic or with sources.`,
      );
    }
    return OutlineWanted({ warnings: [...warnings, ...round.warnings], feedback: [] });
  },
);

async function planQueries(ctx: ContentContext): Promise<string[]> {
  const { topic } = ctx.input;
  const writer = await writerFor(ctx);
  const today = new Date().toISOString().slice(0, 10);
  const planned = writer
    ? (await writer.answer(queriesPrompt, { topic, today, count: QUERIES }, { expect: 100 })).queries
    : [topic, ...ANGLES.map((angle) => `${shorten(topic, 250)} ${angle}`)];
  const queries = [...new Set(planned.map((query) => shorten(query, 300)))].filter(Boolean).slice(0, QUERIES);
  return queries.length > 0 ? queries : [shorten(topic, 300)];
}
