import { type Corpus, type Sentence, search } from "./corpus.ts";
import { type Fact, factsOf } from "./facts.ts";
import { isContent, type Token, tokenize } from "./tokens.ts";

/** A claim, read once for every test that follows. */
export interface Reading {
  text: string;
  tokens: Token[];
  terms: string[];
  facts: Fact[];
}

export interface Candidate {
  sentence: Sentence;
  tokens: Token[];
  terms: ReadonlySet<string>;
  score: number;
}

const CANDIDATES = 20;

export function readClaim(text: string): Reading {
  const tokens = tokenize(text);
  const content = tokens.filter(isContent);
  const terms = [...new Set(content.map(({ term }) => term))];
  return { text, tokens, terms, facts: factsOf(text, tokens) };
}

/** The sentences most likely to be the evidence for a claim, best first. */
export function rankEvidence(corpus: Corpus, claim: Reading, accept?: (sentence: Sentence) => boolean): Candidate[] {
  const matches = search(corpus, claim.terms, CANDIDATES, accept);
  const pairs = pairsOf(claim.tokens);
  const figures = claim.facts.filter(({ kind }) => kind === "number").flatMap(({ terms }) => terms);
  return matches
    .map(({ sentence, score }) => {
      const tokens = tokenize(sentence.text);
      const terms = new Set(tokens.filter(isContent).map(({ term }) => term));
      const isProse = /\p{Sentence_Terminal}\P{L}{0,6}$/u.test(sentence.text);
      const rank =
        (3 * score) / (matches[0]?.score ?? 1) +
        2 * shareIn(terms, claim.terms) +
        shareIn(new Set(pairsOf(tokens)), pairs) +
        shareIn(terms, figures) +
        (isProse ? 0.5 : 0);
      return { sentence, tokens, terms, score: rank };
    })
    .sort((a, b) => b.score - a.score);
}

/** The share of `wanted` that `terms` has, and 0 if nothing is wanted. */
export function shareIn(terms: ReadonlySet<string>, wanted: readonly string[]): number {
  return wanted.filter((term) => terms.has(term)).length / (wanted.length || 1);
}

function pairsOf(tokens: readonly Token[]): string[] {
  return tokens.slice(1).map(({ term }, at) => `${tokens[at]?.term} ${term}`);
}
