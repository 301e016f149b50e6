import { editsBetween } from "./alignment.ts";
import { type Corpus, neighbour } from "./corpus.ts";
import type { Candidate, Reading } from "./evidence.ts";
import { UNSPACED } from "./measure.ts";
import { isContent, type Token, termsOf, tokenize } from "./tokens.ts";
import { BACK_REFERENCES, LIGHT_WORDS } from "./vocabulary.ts";

/** A claim no longer than this says one thing, so each of its words carries it. */
const SHORT = { terms: 5, words: 12 };
const ARTICLE = /^(?:the|an?)$/;
/** A pronoun further into a sentence than this many words mostly stands for something in the same sentence. */
const PRONOUN_REACH = 4;
/** Pairs of characters straddle words, so a new pair is no sign of a new word. */
const PAIR = new RegExp(String.raw`^[${UNSPACED}\p{sc=Hang}]`, "u");

/**
 * The words that a share of wording would let through although the claim turns on them: in a short claim, one that
 * the sources lack; in that or a copy with one word changed, one that takes the place of the sentence's own.
 */
export function strayWords(corpus: Corpus, claim: Reading, best: Candidate, has: (term: string) => boolean): Token[] {
  const given = new Set([...best.terms, ...impliedBy(corpus, best)]);
  const absent = claim.tokens.filter((token) => isWeighty(token) && !given.has(token.term));
  const isUnused = (token?: Token) => token !== undefined && isWeighty(token) && !claim.terms.includes(token.term);
  const edits = editsBetween(claim.tokens, best.tokens).filter(({ claimed }) => claimed.length > 0);
  const short = claim.terms.length <= SHORT.terms && claim.tokens.length <= SHORT.words;
  const copied = edits.length === 1 && edits[0]?.claimed.filter(({ term }) => !ARTICLE.test(term)).length === 1;
  if (!short && !copied) return [];

  // A heading or a fragment leaves words out, so nothing in it marks the place of the claim's.
  const isStatement = /^\P{Ll}.*\p{Sentence_Terminal}\P{L}{0,6}$/su.test(best.sentence.text);
  const replacing = (isStatement ? edits : [])
    .filter(({ stated }) => stated.some(isUnused))
    .flatMap(({ claimed, stated }) =>
      // One word for one in a copy is out of place even if another clause of the sentence has it.
      copied && claimed.length === 1 && stated.length === 1 && best.terms.has(claimed[0]?.term ?? "")
        ? claimed.filter(isWeighty)
        : claimed.filter((token) => absent.includes(token)),
    );
  // "Full moon" for "quarter moon", wherever in the sentence that is.
  const requalifies = (token: Token) => {
    const head = claim.tokens[claim.tokens.indexOf(token) + 1];
    return (
      head && isContent(head) && best.tokens.some(({ term }, at) => term === head.term && isUnused(best.tokens[at - 1]))
    );
  };
  return absent.length === 0 || !short
    ? replacing
    : [...new Set([...replacing, ...absent.filter((token) => !has(token.term) || requalifies(token))])];
}

/** The terms that a sentence need not repeat: its source's title, and a neighbour's that a pronoun ties it to. */
function impliedBy(corpus: Corpus, { sentence, tokens }: Candidate): string[] {
  const refersBack = (words: Token[]) => words.slice(0, PRONOUN_REACH).some(({ term }) => BACK_REFERENCES.has(term));
  const [before = "", after = ""] = [-1, 1].map((distance) => neighbour(corpus, sentence, distance)?.text);
  return [
    sentence.doc.title.slice(0, 300),
    refersBack(tokens) ? before : "",
    refersBack(tokenize(after)) ? after : "",
  ].flatMap(termsOf);
}

function isWeighty(token: Token): boolean {
  if (!isContent(token) || token.kind === "number" || token.kind === "month") return false;
  return !LIGHT_WORDS.has(token.text.toLowerCase()) && !PAIR.test(token.text);
}
