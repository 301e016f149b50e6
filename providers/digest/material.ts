import type { Doc } from "../lexical/index.ts";
import type { Pace } from "../lexical/pace.ts";
import { termsOf } from "../lexical/tokens.ts";
import { chainOf, type Extract, type Part, readParts } from "./extracts.ts";
import type { Wishes } from "./feedback.ts";
import { hasFigure, isRough, isThesis, sumsUp } from "./prose.ts";
import { stopWordsFor } from "./stop-words.ts";

/** Everything that a digest can be made from, with each sentence scored. */
export interface Material {
  parts: Part[];
  extracts: Extract[];
  stopWords: ReadonlySet<string>;
  /** The sentences that could open the digest, best first. */
  leads: Extract[];
  /** How well a term tells sentences apart: near 0 for one that most have. */
  rarity(term: string): number;
  /** Whether any usable sentence has the term, even one that the reviewer has ruled out. */
  knows(term: string): boolean;
}

const REPEAT = 0.6;
const SAMPLE = 60;
/** A source with this many sentences can spare its rough and very short ones. */
const PLENTY = 25;

export async function readMaterial(topic: string, docs: readonly Doc[], wishes: Wishes, pace: Pace): Promise<Material> {
  const all = await readParts(docs, pace);
  const counts = new Map<string, number>();
  const sizes = new Map<Doc, number>();
  let total = 0;
  for (const { doc, extracts } of all) {
    sizes.set(doc, (sizes.get(doc) ?? 0) + extracts.length);
    for (const { terms } of extracts) for (const term of terms) counts.set(term, (counts.get(term) ?? 0) + 1);
    total += extracts.length;
    await pace();
  }
  const sample = all.slice(0, SAMPLE).flatMap(({ extracts }) => extracts.slice(0, 3).map(({ text }) => text));
  const stopWords = stopWordsFor(sample.join(" ").slice(0, 4000));
  const stopTerms = new Set(termsOf([...stopWords].join(" ")));
  const rarity = (term: string) => (stopTerms.has(term) ? 0.01 : Math.log(1 + total / (1 + (counts.get(term) ?? 0))));
  const recurrence = (term: string) =>
    stopTerms.has(term) ? 0 : Math.log(counts.get(term) ?? 1) / Math.log(total + 1);
  const known = (terms: Iterable<string>) => [...terms].filter((term) => counts.has(term));
  const [topical, stressed] = [known(termsOf(topic)), known(wishes.stress)];
  // Dropping every sentence with a word of the topic would leave nothing, whatever the reviewer meant by it.
  const avoided = known(wishes.avoid).filter((term) => !topical.includes(term));
  const isWanted = (extract: Extract) =>
    !chainOf(extract).some(({ terms }) => avoided.some((term) => terms.includes(term)));

  const parts: Part[] = [];
  const leads: { extract: Extract; worth: number }[] = [];
  for (const part of all) {
    const titled = termsOf(`${part.doc.title.slice(0, 200)} ${part.heading ?? ""}`);
    for (const extract of part.extracts) {
      const { terms, words } = extract;
      extract.score =
        (terms.reduce((sum, term) => sum + recurrence(term), 0) / (terms.length + 4)) * 2 +
        relevance(rarity, topical, terms) +
        relevance(rarity, topical, titled) * 0.5 +
        relevance(rarity, titled, terms) * 0.4 +
        relevance(rarity, stressed, terms) * 3 +
        (extract.opensParagraph ? 0.15 : 0) +
        (sumsUp(part.heading) ? 0.25 : 0) +
        (isThesis(extract.text) ? 1 : 0) +
        (hasFigure(extract.text) ? 0.2 : 0) -
        (isRough(extract.text) ? 0.3 : 0) -
        (extract.needs ? 0.15 : 0) -
        (words < 8 || words > 45 ? 0.3 : 0);
    }
    const readsWell = (extract: Extract, at: number) =>
      (sizes.get(part.doc) ?? 0) < PLENTY ||
      (part.opensSource && at < 2) ||
      stressed.some((term) => extract.terms.includes(term)) ||
      (extract.words >= 7 && !chainOf(extract).some(({ text }) => isRough(text)));
    part.extracts = part.extracts.filter(readsWell).filter(isWanted);
    for (const extract of part.extracts) if (!extract.needs) leads.push({ extract, worth: leadWorth(extract) });
    if (part.extracts.length > 0) parts.push(part);
    await pace();
  }
  const extracts = parts.flatMap((part) => part.extracts);
  const best = leads.sort((a, b) => b.worth - a.worth).map(({ extract }) => extract);
  return { parts, extracts, leads: best, stopWords, rarity, knows: (term) => counts.has(term) };
}

/** A source's opening and its summing-up are written to be read without the rest. */
function leadWorth({ text, part, score, words, opensParagraph }: Extract): number {
  // "This article" would be taken to mean the digest.
  if (isThesis(text) || isRough(text)) return score - 2;
  return (
    score + (part.opensSource || sumsUp(part.heading) ? 0.4 : 0) + (opensParagraph ? 0.2 : 0) - (words < 12 ? 0.3 : 0)
  );
}

/** The share of `wanted` that `terms` has, with rare terms counting for more. */
export function relevance(rarity: Material["rarity"], wanted: readonly string[], terms: readonly string[]): number {
  let [found, total] = [0, 0];
  for (const term of wanted) {
    const weight = rarity(term);
    total += weight;
    if (terms.includes(term)) found += weight;
  }
  return total && found / total;
}

/** Whether a sentence adds next to nothing to one that is already in. A new number is always something. */
export function repeats(extract: Extract, taken: Iterable<Extract>): boolean {
  for (const other of taken) {
    const fresh = extract.terms.filter((term) => !other.terms.includes(term));
    if (fresh.length <= extract.terms.length * (1 - REPEAT) && !fresh.some((term) => /^\d/.test(term))) return true;
  }
  return false;
}

/** The item with the highest value above zero, and the first of equals. */
export function bestOf<T>(items: Iterable<T>, value: (item: T) => number): T | undefined {
  let best: T | undefined;
  let most = 0;
  for (const item of items) {
    const worth = value(item);
    if (worth > most) [best, most] = [item, worth];
  }
  return best;
}
