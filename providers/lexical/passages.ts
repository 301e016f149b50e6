import { type Corpus, type Doc, type Match, neighbour, type Sentence, search } from "./corpus.ts";
import { estimateTokens } from "./measure.ts";
import { termsOf } from "./tokens.ts";

export interface Passage {
  source: number;
  /** Consecutive sentences, exactly as the source has them. */
  text: string;
}

const CANDIDATES = 2000;
const LONGEST_QUERY = 8000;
/** What a source's next match counts for, against its last. It keeps one long source from filling the allowance. */
const CROWDING = 0.8;
/** Above this share of the allowance, a match goes without its neighbours and leaves room for other sources. */
const CONTEXT_SHARE = 0.25;
/** Matches that leave more of the allowance than this may be chance ones, as for a query in another language. */
const UNUSED_SHARE = 0.5;

export function selectPassages(corpus: Corpus, query: string, tokens: number): Passage[] {
  const matches = spread(search(corpus, termsOf(query.slice(0, LONGEST_QUERY)), CANDIDATES));
  const chosen = new Map<Sentence, number>();
  let left = tokens;
  const take = (group: (Sentence | undefined)[], most: number): boolean => {
    const fresh = group.filter((sentence) => sentence !== undefined).filter((sentence) => !chosen.has(sentence));
    const cost = fresh.reduce((sum, sentence) => sum + costOf(corpus, sentence), 0);
    if (cost > most) return false;
    for (const sentence of fresh) chosen.set(sentence, chosen.size);
    left -= cost;
    return true;
  };
  for (const sentence of matches) {
    if (left < 8) break;
    const context = [neighbour(corpus, sentence, -1), neighbour(corpus, sentence, 1)];
    if (!take([sentence, ...context], Math.min(left, tokens * CONTEXT_SHARE))) take([sentence], left);
  }
  // The start of a match that is too long for the allowance says more than any opening does.
  if (matches.length > 0 && chosen.size === 0) return clipped(matches[0], tokens);
  const filling = left > tokens * UNUSED_SHARE ? openings(corpus, tokens) : [];
  for (const sentence of filling) take([sentence], left);
  return chosen.size > 0 ? merge(chosen) : clipped(filling[0], tokens);
}

/** Counts the white space before the sentence too, which a merged passage keeps. */
function costOf(corpus: Corpus, sentence: Sentence): number {
  const from = neighbour(corpus, sentence, -1)?.end ?? sentence.start;
  return estimateTokens(sentence.doc.text.slice(from, sentence.end));
}

function spread(matches: Match[]): Sentence[] {
  const shares = new Map<Doc, number>();
  const seen = new Set<string>();
  return matches
    .filter(({ sentence }) => !seen.has(sentence.text) && seen.add(sentence.text))
    .map(({ sentence, score }) => {
      const share = shares.get(sentence.doc) ?? 1;
      shares.set(sentence.doc, share * CROWDING);
      return { sentence, score: score * share };
    })
    .sort((a, b) => b.score - a.score)
    .map(({ sentence }) => sentence);
}

/** Every source's first sentence, then every second one, until there is enough to fill the allowance. */
function openings(corpus: Corpus, tokens: number): Sentence[] {
  const result: Sentence[] = [];
  let row = corpus.sentences.filter((sentence) => !neighbour(corpus, sentence, -1));
  for (let total = 0; row.length > 0 && total <= tokens; ) {
    for (const sentence of row) {
      result.push(sentence);
      total += estimateTokens(sentence.text);
    }
    row = row.flatMap((sentence) => neighbour(corpus, sentence, 1) ?? []);
  }
  return result;
}

/** Joins neighbours into passages, and orders those by their best sentence. */
function merge(chosen: Map<Sentence, number>): Passage[] {
  const runs: { first: Sentence; last: Sentence; rank: number }[] = [];
  for (const [sentence, rank] of [...chosen].sort(([a], [b]) => a.id - b.id)) {
    const run = runs.at(-1);
    if (run?.last.doc === sentence.doc && run.last.id + 1 === sentence.id) {
      run.last = sentence;
      run.rank = Math.min(run.rank, rank);
    } else {
      runs.push({ first: sentence, last: sentence, rank });
    }
  }
  return runs
    .sort((a, b) => a.rank - b.rank)
    .map(({ first, last }) => ({ source: first.doc.number, text: first.doc.text.slice(first.start, last.end) }));
}

/** The start of a sentence, for an allowance too small for any whole one. */
function clipped(sentence: Sentence | undefined, tokens: number): Passage[] {
  if (!sentence) return [];
  let text = "";
  for (const [piece] of sentence.text.matchAll(/\s*[!-~\p{sc=Latin}]{1,40}|./gsu)) {
    if (estimateTokens(text + piece) > tokens) break;
    text += piece;
  }
  return text ? [{ source: sentence.doc.number, text }] : [];
}
