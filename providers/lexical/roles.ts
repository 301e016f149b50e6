import type { Edit } from "./alignment.ts";
import type { Corpus } from "./corpus.ts";
import type { Candidate, Reading } from "./evidence.ts";
import { isContent, type Token } from "./tokens.ts";

const LONGEST_PHRASE = 3;
/** Verbs that are as true one way round as the other. */
const MUTUAL =
  /^(?:me[e]?ts?|marrie[sd]|borders?|bordered|equals?|played|plays|faced|faces|fought|joined|resembles?|dated|divorced|vs|versus)$/i;

/** The claim's name and the sentence's, where all else in the claim is said of another name: a swapped subject. */
export function otherSubject(
  corpus: Corpus,
  claim: Reading,
  candidate: Candidate,
  edits: Edit[],
): [Token[], Token[]][] {
  const isName = ({ kind, term }: Token) => kind === "name" || (kind === "opener" && corpus.names.has(term));
  const absent = claim.tokens.filter((token) => isContent(token) && !candidate.terms.has(token.term));
  if (absent.length === 0 || !absent.every(isName) || claim.terms.length - absent.length < 2) return [];
  const subject = candidate.tokens.find(isContent);
  return edits.flatMap(({ claimed, stated }): [Token[], Token[]][] => {
    const found = stated.filter((token) => isName(token) && !claim.terms.includes(token.term));
    const opens = claim.tokens.find(isContent) === absent[0] && stated.some((token) => token === subject);
    return opens && found.length > 0 && absent.every((token) => claimed.includes(token)) ? [[absent, found]] : [];
  });
}

/** Two words that have changed sides of the same verb, with no change of voice or preposition to account for it. */
export function exchanged(claim: Reading, { sentence, tokens }: Candidate): [Token, Token] | undefined {
  const [claimed, stated] = [claim.tokens.filter(isContent), tokens.filter(isContent)];
  for (const [at, pivot] of claimed.entries()) {
    const [left, right] = [claimed[at - 1], claimed[at + 1]];
    const place = stated.findIndex(({ term }) => term === pivot.term);
    const [before, after] = [stated[place - 1], stated[place + 1]];
    if (!left || !right || !before || !after || pivot.kind !== "word" || MUTUAL.test(pivot.text)) continue;
    const isOnly = ({ term }: Token, side: number) => {
      const distances = stated.flatMap((token, index) => (token.term === term ? [(index - place) * side] : []));
      return distances.length > 0 && distances.every((distance) => distance > 0 && distance <= LONGEST_PHRASE);
    };
    if (!isOnly(left, 1) || !isOnly(right, -1)) continue;
    const frame = frameOf(claim.text, left, right);
    if (frame === frameOf(sentence.text, before, after) && !/[,;/]|\b(?:and|or)\b/.test(frame)) return [left, right];
  }
  return undefined;
}

/** What stands between two words, without the articles and forms of "be" that follow from the words themselves. */
function frameOf(text: string, from: Token, to: Token): string {
  const between = text.slice(from.start + from.text.length, to.start).toLowerCase();
  return between
    .replace(/\b(?:the|an?|is|are|was|were)\b|s\b/g, "")
    .replace(/\s+/g, " ")
    .trim();
}
