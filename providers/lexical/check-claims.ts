import { conflictsWith } from "./conflicts.ts";
import type { Sentence } from "./corpus.ts";
import { type Reading, rankEvidence, readClaim } from "./evidence.ts";
import { pacer } from "./pace.ts";
import type { SourceIndex } from "./source-index.ts";
import { measureSupport } from "./support.ts";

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
  const ranked = rankEvidence(corpus, claim, accept);
  const support = measureSupport(corpus, claim, ranked, has);
  const evidence = support.evidence.map(({ sentence }) => ({ source: sentence.doc.number, quote: sentence.text }));
  const conflicts = ranked[0] ? conflictsWith(corpus, claim, ranked[0], support.nearby) : [];
  if (conflicts.length > 0)
    return { verdict: "unsupported", score: 0.1, evidence, reasons: conflicts, contradicted: true };
  const reasons = support.missing.map(({ text }) => `“${text}” is not in the sources.`);
  const verdict =
    support.probability >= 0.5 ? "supported" : support.coverage >= SOME_COVERAGE ? "partial" : "unsupported";
  return { verdict, score: support.probability, evidence, reasons, contradicted: false };
}
