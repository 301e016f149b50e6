import { buildCorpus, type Corpus, type Doc } from "./corpus.ts";
import { buildLocator } from "./locate.ts";
import { pacer } from "./pace.ts";
import { type Passage, selectPassages } from "./passages.ts";

export interface SourceIndex {
  /**
   * The passages that bear most on the query, best first and spread over the sources. Their `estimateTokens` add up
   * to at most `tokens`. If the matches leave most of that unused, the sources' openings fill it.
   */
  passages(query: string, tokens: number): Passage[];
  /** The source's own sentence for a quote, forgiving only white space, case and quote marks. */
  locate(source: number, quote: string): string | undefined;
  readonly corpus: Corpus;
}

/**
 * Reads sources once, for any number of searches and checks.
 *
 * @example (await indexSources([{ number: 1, title: "Tides", text }])).passages("spring tides", 500);
 */
export async function indexSources(docs: readonly Doc[], signal?: AbortSignal): Promise<SourceIndex> {
  const pace = pacer(signal);
  const corpus = await buildCorpus(docs, pace);
  const locate = await buildLocator(corpus, pace);
  return {
    corpus,
    passages: (query, tokens) => selectPassages(corpus, query, tokens),
    locate: (source, quote) => locate(source, quote)?.text,
  };
}
