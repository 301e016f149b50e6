import { step } from "../../../engine/index.ts";
import { outlinePrompt } from "../../../prompts/outline.ts";
import { digestOutline } from "../../../providers/digest/index.ts";
import { indexSources } from "../../../providers/lexical/index.ts";
import { patient } from "../calls/retry.ts";
import { writerFor } from "../calls/writer.ts";
import { Outlined, OutlineWanted } from "../events.ts";
import type { ContentContext } from "../services.ts";
import { excerptsFor } from "../sources/excerpts.ts";
import { readSources } from "../sources/source.ts";
import { cleanCitations } from "../text/clean-citations.ts";
import { renderOutline } from "../text/outline.ts";

export const outline = step(
  "outline",
  { on: OutlineWanted, emits: [Outlined], ...patient },
  async ({ warnings, previous, feedback }, ctx: ContentContext) => {
    const { topic, research } = ctx.input;
    const sources = await readSources(ctx);
    const writer = await writerFor(ctx);
    if (!writer) {
      const text = renderOutline(await digestOutline({ topic, sources, feedback }, ctx.signal));
      await ctx.save("outline.md", text);
      return Outlined({ warnings, feedback, outline: text, removed: [] });
    }

    const index = await indexSources(sources, ctx.signal);
    const excerpts = excerptsFor(sources, index, [topic, ...feedback.slice(-1)], ctx.services.sourceTokens);
    const request = { topic, excerpts, willSearch: research, previous, feedback };
    const { text, removed } = cleanCitations(
      renderOutline(await writer.answer(outlinePrompt, request, { expect: 500 })),
      sources,
    );
    await ctx.save("outline.md", text);
    return Outlined({ warnings, feedback, outline: text, removed });
  },
);
