import { factsOf, hasNumber } from "./facts.ts";
import { sentencesOf } from "./sentences.ts";
import { isContent, type Token, tokenize } from "./tokens.ts";

/** Links, hashtags, mentions, list numbers and thread counters: a post's furniture, which states nothing. */
const FURNITURE =
  /https?:\/\/\S+|(?<![\p{L}\p{N}])[#＃@]\p{L}[\p{L}\p{N}\p{M}_]*|^ *\d\d?[.)/] |\(\d\d?\/\d\d?\)|\d\ufe0f?\u20e3/gmu;
const SHORTHAND = /^(?:TL|DR|TLDR|ICYMI|FYI|PS|DM|OK|IMO|BTW|PSA|NEW|BREAKING)$/;
/** An article with more of its words capitalised than this is in a language, such as German, that does it to nouns. */
const CAPITALISED_NOUNS = 0.25;

/**
 * The numbers and names in `text` that `reference` lacks, as `text` writes them.
 *
 * @example missingFacts("Sales rose 40% at Acme. #growth", "Acme sold 14% more."); // ["40"]
 */
export function missingFacts(text: string, reference: string): string[] {
  const tokens = [...sentencesOf(reference)].flatMap((sentence) => tokenize(sentence.text));
  const known = new Set(tokens.map(({ term }) => term));
  const nounsToo = tokens.some(({ term }) => term === "und") && nameShare(tokens) > CAPITALISED_NOUNS;
  const missing = new Set<string>();
  for (const { text: sentence } of sentencesOf(text.replace(FURNITURE, "\n"))) {
    const words = tokenize(sentence);
    const headline = words.filter(isContent).length >= 4 && !words.some(({ kind }) => kind === "word");
    for (const fact of factsOf(sentence, words)) {
      if (fact.kind === "number") {
        if (!hasNumber(known, fact)) missing.add(fact.text);
      } else if (!headline && !SHORTHAND.test(fact.text) && !(nounsToo && /^\p{Lu}\p{Ll}+$/u.test(fact.text))) {
        if (fact.terms.some((term) => !known.has(term))) missing.add(fact.text);
      }
    }
  }
  return [...missing];
}

function nameShare(tokens: Token[]): number {
  return tokens.filter(({ kind }) => kind === "name").length / tokens.length;
}
