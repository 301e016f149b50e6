import { type Corpus, neighbour } from "./corpus.ts";
import { type Candidate, type Reading, shareIn, weigh } from "./evidence.ts";
import { type Fact, hasNumber } from "./facts.ts";
import { termsOf } from "./tokens.ts";

/** How far some sentences go to cover a claim. */
export interface Support {
  /** The best sentence, then those that add most of what it lacks. */
  evidence: Candidate[];
  /** The terms of the evidence, of the sentences next to it and of its sources' titles. */
  nearby: ReadonlySet<string>;
  /** The claim's numbers and names that are nowhere in the sources. */
  missing: Fact[];
  /** The share of the claim's terms that the evidence has. */
  coverage: number;
  /** In the order of `SUPPORT_WEIGHTS`. */
  features: number[];
  probability: number;
}

const MOST_QUOTES = 3;
/** A logistic model, fitted by `bench/claims.ts`, which prints it. */
export const SUPPORT_WEIGHTS = { bias: -3.5, best: 2, nearby: 4, missing: -1 } as const;

export function measureSupport(
  corpus: Corpus,
  claim: Reading,
  ranked: Candidate[],
  has: (term: string) => boolean,
): Support {
  const evidence = cover(claim, ranked);
  const quoted = new Set(evidence.flatMap(({ terms }) => [...terms]));
  const context = evidence.flatMap(({ sentence }) => [
    sentence.doc.title.slice(0, 300),
    neighbour(corpus, sentence, -1)?.text ?? "",
    neighbour(corpus, sentence, 1)?.text ?? "",
  ]);
  const nearby = new Set([...quoted, ...context.flatMap(termsOf)]);
  const missing = claim.facts.filter(
    (fact) =>
      !(fact.kind === "number" && hasNumber(nearby, fact)) &&
      fact.terms.some((term) => !nearby.has(term) && !has(term)),
  );
  const features = [
    1,
    shareIn(evidence[0]?.terms ?? quoted, claim.terms),
    shareIn(nearby, claim.terms),
    Math.min(2, missing.length),
  ];
  const probability = 1 / (1 + Math.exp(-weigh(Object.values(SUPPORT_WEIGHTS), features)));
  return { evidence, nearby, missing, coverage: shareIn(quoted, claim.terms), features, probability };
}

function cover(claim: Reading, ranked: Candidate[]): Candidate[] {
  const evidence = ranked.slice(0, 1);
  while (evidence.length < MOST_QUOTES) {
    const open = claim.terms.filter((term) => !evidence.some(({ terms }) => terms.has(term)));
    const gains = ranked.map(({ terms }) => shareIn(terms, open));
    const most = Math.max(0, ...gains);
    const next = ranked[gains.indexOf(most)];
    if (!next || most === 0) break;
    evidence.push(next);
  }
  return evidence;
}
