import { type EventOf, step } from "../../../engine/index.ts";
import { articlePrompt } from "../../../prompts/article.ts";
import { digestArticle, type Outline } from "../../../providers/digest/index.ts";
import { estimateTokens, indexSources } from "../../../providers/lexical/index.ts";
import { patient } from "../calls/retry.ts";
import { writerFor } from "../calls/writer.ts";
import { ArticleWanted, Drafted } from "../events.ts";
import { type ContentContext, writerOf } from "../services.ts";
import { excerptsFor } from "../sources/excerpts.ts";
import { readSources, type Source } from "../sources/source.ts";
import { unwrapArticle } from "../text/answer.ts";
import { renderArticle } from "../text/article-file.ts";
import { cleanCitations } from "../text/clean-citations.ts";
import { escapeMarkdown, hasProse, headingsOf } from "../text/markdown.ts";
import { parseOutline, queriesOf } from "../text/outline.ts";

type Commission = EventOf<typeof ArticleWanted>["data"];

const WORDS = 900;
const TOKENS_PER_WORD = 1.6;

export const article = step(
  "article",
  { on: ArticleWanted, emits: [Drafted], ...patient },
  async (commission, ctx: ContentContext) => {
    const sources = await readSources(ctx);
    const plan = parseOutline(commission.outline, ctx.input.topic);
    const { text, removed } = await write(commission, plan, sources, ctx);

    const [heading] = headingsOf(text, 1);
    const article = {
      title: heading ?? plan.title,
      description: plan.description,
      tags: plan.tags,
      date: await ctx.once("date", () => new Date().toISOString().slice(0, 10)),
      writer: writerOf(ctx.services),
      body: heading === undefined ? `# ${escapeMarkdown(plan.title)}\n\n${text}` : text,
    };
    await ctx.save("article.md", renderArticle(article, sources, ctx.input.language));
    return Drafted({
      commission: { ...commission, previous: undefined },
      article,
      stage: "drafted",
      removed,
      repairs: [],
      notes: [],
    });
  },
);

async function write(
  { outline, previous, feedback }: Commission,
  plan: Outline,
  sources: Source[],
  ctx: ContentContext,
) {
  const { topic, words } = ctx.input;
  const writer = await writerFor(ctx);
  if (!writer) {
    const text = await digestArticle({ topic, sources, outline: plan, words, feedback }, ctx.signal);
    ctx.text.write(text);
    return { text, removed: [] };
  }

  const index = await indexSources(sources, ctx.signal);
  // A draft that is sent back takes its room in the prompt from the sources, down to half of theirs.
  const { sourceTokens } = ctx.services;
  const room = Math.max(sourceTokens / 2, sourceTokens - estimateTokens(previous ?? ""));
  const excerpts = excerptsFor(sources, index, [...queriesOf(plan), ...feedback.slice(-1)], room);
  const clean = (answer: string) => cleanCitations(unwrapArticle(answer), sources);
  const options = {
    expect: Math.ceil((words ?? WORDS) * TOKENS_PER_WORD),
    isUsable: (answer: string) => hasProse(clean(answer).text),
  };
  return clean(await writer.write(articlePrompt, { topic, outline, excerpts, previous, feedback }, ctx.text, options));
}
