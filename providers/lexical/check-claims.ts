import { conflictsWith } from "./conflicts.ts";
import type { Corpus, Sentence } from "./corpus.ts";
import { type Reading, rankEvidence, readClaim } from "./evidence.ts";
import { type Fact, hasNumber } from "./facts.ts";
import { differsInNegation } from "./negation.ts";
import { pacer } from "./pace.ts";
import { misquotations } from "./quotations.ts";
import type { SourceIndex } from "./source-index.ts";
import { strayWords } from "./stray-words.ts";
import { measureSupport } from "./support.ts";
import { isMonth } from "./tokens.ts";

export type Verdict = "supported" | "partial" | "unsupported";

export interface CheckedClaim {
  claim: string;
  verdict: Verdict;
  /** From 0 to 1, and at least 0.5 exactly when the verdict is `supported`. */
  score: number;
  /** Best first. Each quote is one sentence, exactly as its source has it. */
  evidence: { source: number; quote: string }[];
  /** Short sentences that tell an editor what to look at. */
  reasons: string[];
}

type Finding = Omit<CheckedClaim, "claim"> & { contradicted: boolean };

/** With less of its wording in the evidence than this, a claim is not even partly supported. */
const SOME_COVERAGE = 0.4;
/** The least `Support.wording` of a supported claim. `bench/claims.ts` cross-validates this cut. */
const ENOUGH_WORDING = 0.5;

/**
 * Checks claims by their words alone. A claim with `cited` is held to those sources; one without, to all of them.
 *
 * @example const [{ verdict, reasons }] = await checkClaims([{ text: "The dam opened in 1936.", cited: [2] }], index);
 */
export async function checkClaims(
  claims: readonly { text: string; cited?: readonly number[] }[],
  index: SourceIndex,
  signal?: AbortSignal,
): Promise<CheckedClaim[]> {
  const pace = pacer(signal);
  const results: CheckedClaim[] = [];
  for (const { text, cited } of claims) {
    const { contradicted: _, ...finding } = checkCitations(index, readClaim(text.slice(0, 2000)), cited);
    results.push({ claim: text, ...finding });
    await pace();
  }
  return results;
}

function checkCitations(index: SourceIndex, claim: Reading, cited?: readonly number[]): Finding {
  const all = index.corpus.docs.map(({ number }) => number);
  if (!cited) return examine(index, claim, all);
  const unknown = cited.filter((number) => !all.includes(number)).map((number) => `There is no source ${number}.`);
  const own = examine(index, claim, cited.length > 0 ? cited : all);
  const uncited = (finding: Finding) =>
    `Source ${finding.evidence[0]?.source} backs this, but the claim does not cite it.`;
  if (own.verdict === "supported") {
    return { ...own, reasons: [...unknown, ...(cited.length === 0 ? [uncited(own)] : []), ...own.reasons] };
  }
  const other =
    cited.length > 0
      ? examine(
          index,
          claim,
          all.filter((number) => !cited.includes(number)),
        )
      : own;
  if (other.verdict !== "supported") return { ...own, reasons: [...unknown, ...own.reasons] };
  if (own.contradicted) return { ...own, reasons: [...unknown, ...own.reasons, uncited(other)] };
  return { ...other, verdict: "partial", score: 0.49, reasons: [...unknown, uncited(other)] };
}

function examine(index: SourceIndex, claim: Reading, sources: readonly number[]): Finding {
  const { corpus } = index;
  const allowed = new Set(sources);
  const accept = (sentence?: Sentence) => sentence !== undefined && allowed.has(sentence.doc.number);
  const has = (term: string) => corpus.postings.get(term)?.some((id) => accept(corpus.sentences[id])) ?? false;
  const place = sources.length === 1 ? `source ${sources[0]}` : "the sources";
  const ranked = rankEvidence(corpus, claim, accept);
  const support = measureSupport(corpus, claim, ranked, has);
  const evidence = support.evidence.map(({ sentence }) => ({ source: sentence.doc.number, quote: sentence.text }));
  const conflicts = ranked[0] ? conflictsWith(corpus, claim, ranked[0], support.nearby) : [];
  if (conflicts.length > 0)
    return { verdict: "unsupported", score: 0.1, evidence, reasons: conflicts, contradicted: true };
  const invented = support.missing.filter((fact) => isInvented(fact, corpus, has));
  const strays = (ranked[0] ? strayWords(corpus, claim, ranked[0], has) : []).filter(
    ({ term }) => !support.missing.some(({ terms }) => terms.includes(term)),
  );
  const gaps = [
    ...support.missing.map((fact) =>
      fact.kind === "number" && !invented.includes(fact)
        ? `The evidence does not give “${fact.text}”.`
        : `“${fact.text}” is not in ${place}.`,
    ),
    ...(strays.length > 0
      ? [`The closest sentence does not say “${strays.map(({ text }) => text).join("”, “")}”.`]
      : []),
    ...(differsInNegation(claim, support.evidence) ? ["Only one of the claim and its evidence has a negation."] : []),
    ...misquotations(corpus, claim.text, ranked).map((quotation) => `The quotation “${quotation}” is not in ${place}.`),
  ];
  const score = scoreOf(support.wording, gaps.length);
  if (score >= 0.5) return { verdict: "supported", score, evidence, reasons: [], contradicted: false };
  const verdict = support.coverage >= SOME_COVERAGE && invented.length === 0 ? "partial" : "unsupported";
  const thin = `${support.coverage >= SOME_COVERAGE ? "Only part" : "Little or none"} of its wording is in ${place}.`;
  const reasons = support.wording < ENOUGH_WORDING ? [...gaps, thin] : gaps;
  return { verdict, score, evidence, reasons: [...new Set(reasons)], contradicted: false };
}

/** Whether a fact is a number that the sources have nowhere, even before rounding. */
function isInvented(fact: Fact, corpus: Corpus, has: (term: string) => boolean): boolean {
  if (fact.kind !== "number" || isMonth(fact.terms[0])) return false;
  const terms = fact.hedged ? [...corpus.postings.keys()].filter((term) => /^-?\d/.test(term)) : fact.terms;
  return !hasNumber(new Set(terms.filter(has)), fact);
}

/** Puts `ENOUGH_WORDING` at 0.5, and any claim with a missing fact below that however well the rest is worded. */
function scoreOf(wording: number, gaps: number): number {
  const margin = wording - ENOUGH_WORDING;
  const score = 0.5 + margin / 2 / (margin < 0 ? ENOUGH_WORDING : 1 - ENOUGH_WORDING);
  return Math.floor((gaps === 0 ? score : (0.9 * score) / (1 + gaps)) * 1000 + 1e-6) / 1000;
}
