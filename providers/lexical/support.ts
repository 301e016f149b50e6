import { type Corpus, neighbour, type Sentence } from "./corpus.ts";
import { type Candidate, type Reading, shareIn } from "./evidence.ts";
import { type Fact, hasNumber } from "./facts.ts";
import { isContent, isFigure, isMonth, isYear, termsOf } from "./tokens.ts";

/** How far some sentences go to cover a claim. */
export interface Support {
  /** The best sentence, then those that add most of what it lacks. */
  evidence: Candidate[];
  /** The terms of the evidence, of the sentences next to it and of its sources' titles. */
  nearby: ReadonlySet<string>;
  /** The claim's names that are nowhere in the sources, and its numbers that are not in or next to the evidence. */
  missing: Fact[];
  /** The share of the claim's terms that the evidence has. */
  coverage: number;
  /** From 0 to 1: how much of the claim's wording is in the best sentence and, counting double, near the evidence. */
  wording: number;
}

const MOST_QUOTES = 3;
/** A date within this many characters of its start is taken for a source's own. */
const DATELINE = 1000;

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
  const [best] = evidence;
  const unused = best?.tokens.filter(({ term }) => !claim.terms.includes(term)) ?? [];
  const isGiven = (fact: Fact) => {
    if (fact.kind === "name") return fact.terms.every((term) => formsOfName(term).some((t) => nearby.has(t) || has(t)));
    if (isDisplaced(fact, claim, evidence)) return false;
    const [term = ""] = fact.terms;
    const isLike = [isYear, isMonth].find((is) => is(term));
    const rivalled = unused.some((token) => isLike?.(token.term));
    if (isYear(term) && rivalled && !best?.terms.has(term)) return false;
    // A page gives its date once and then says "this year", so the dateline counts if the evidence has no other date.
    if (isLike && !rivalled && best && isInDateline(corpus, best.sentence, term)) return true;
    // Where the best sentence has a figure of its own, one from a mere neighbour does not replace it.
    return hasNumber(!isLike && unused.some(isFigure) ? quoted : nearby, fact);
  };
  const missing = claim.facts.filter((fact) => !isGiven(fact));
  const wording = (shareIn(best?.terms ?? quoted, claim.terms) + 2 * shareIn(nearby, claim.terms)) / 3;
  return { evidence, nearby, missing, coverage: shareIn(quoted, claim.terms), wording };
}

function isInDateline(corpus: Corpus, { doc }: Sentence, term: string): boolean {
  const sentences = corpus.postings.get(term)?.map((id) => corpus.sentences[id]) ?? [];
  return sentences.some((sentence) => sentence?.doc === doc && sentence.start < DATELINE);
}

/** A place and its adjective count as one name: "Libya" and "Libyan", "Japan" and "Japanese". */
export function formsOfName(term: string): string[] {
  if (term.length < 5) return [term];
  return [term, `${term}n`, `${term}ian`, term.replace(/n$/, ""), term.replace(/(?:i?an|es|ish|ism|i)$/, "")];
}

/** Whether the evidence puts another number beside the word that this one has in the claim, and never this one. */
function isDisplaced(fact: Fact, claim: Reading, evidence: Candidate[]): boolean {
  const [term = ""] = fact.terms;
  const at = claim.tokens.findIndex((token) => token.start === fact.start);
  const rivals = [-1, 1].flatMap((side) => {
    const beside = claim.tokens[at + side];
    if (!beside || !isContent(beside)) return [];
    return evidence.flatMap(({ tokens }) =>
      tokens.filter(
        (token, index) =>
          isFigure(token) &&
          (side === 1 || isYear(token.term) === isYear(term)) &&
          tokens[index + side]?.term === beside.term,
      ),
    );
  });
  const terms = new Set(rivals.map((token) => token.term));
  return !isMonth(term) && !hasNumber(terms, fact) && [...terms].some((other) => !claim.terms.includes(other));
}

function cover(claim: Reading, ranked: Candidate[]): Candidate[] {
  const evidence = ranked.slice(0, 1);
  while (evidence.length < MOST_QUOTES) {
    const open = claim.terms.filter((term) => !evidence.some(({ terms }) => terms.has(term)));
    // A sentence that has one word or number of the claim and nothing else has it by chance.
    const gains = ranked.map(({ terms }) =>
      claim.terms.filter((term) => terms.has(term)).length > 1 ? shareIn(terms, open) : 0,
    );
    const most = Math.max(0, ...gains);
    const next = ranked[gains.indexOf(most)];
    if (!next || most === 0) break;
    evidence.push(next);
  }
  return evidence;
}
