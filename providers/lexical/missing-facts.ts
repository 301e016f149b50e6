import { type Fact, factsOf, hasNumber } from "./facts.ts";
import { withoutFurniture } from "./furniture.ts";
import { capitalisedRuns, isEnglish, isName } from "./names.ts";
import { sentencesOf } from "./sentences.ts";
import { formsOfName } from "./support.ts";
import { type Token, tokenize } from "./tokens.ts";
import { quantityAt } from "./units.ts";

interface Reference {
  /** Its terms, and the initials of its names. */
  terms: Set<string>;
  /** For each unit, the numbers that are given in it. Those with no unit are under "". */
  numbers: Map<string, Set<string>>;
  capitalisesNouns: boolean;
}

type Finding = { text: string; start: number };

/** An article with more of its words capitalised than this is in a language, such as German, that does it to nouns. */
const CAPITALISED_NOUNS = 0.25;

/**
 * The numbers and names in `text` that `reference` lacks, as `text` writes them. A number that `reference` has only
 * in another unit is listed with its unit.
 *
 * @example missingFacts("Sales rose 40% at Acme. #growth", "Acme sold 14% more."); // ["40"]
 */
export function missingFacts(text: string, reference: string): string[] {
  return factsMissingFrom(reference)(text);
}

/**
 * `missingFacts` for any number of texts, with the reference read once.
 *
 * @example posts.map(factsMissingFrom(article));
 */
export function factsMissingFrom(reference: string): (text: string) => string[] {
  const known = readReference(reference);
  return (text) => {
    const sentences = read(withoutFurniture(text));
    const english = isEnglish(sentences.flatMap(({ tokens }) => tokens)) ?? known.terms.has("the");
    const findings = sentences.flatMap(({ sentence, tokens }) =>
      [...missingNumbers(sentence, tokens, known), ...missingNames(sentence, tokens, known, english)].sort(
        (a, b) => a.start - b.start,
      ),
    );
    return [...new Set(findings.map((finding) => finding.text))];
  };
}

function read(text: string): { sentence: string; tokens: Token[] }[] {
  return Array.from(sentencesOf(text), (span) => ({ sentence: span.text, tokens: tokenize(span.text) }));
}

function readReference(reference: string): Reference {
  const sentences = read(reference);
  const all = sentences.flatMap(({ tokens }) => tokens);
  const terms = new Set(all.map(({ term }) => term));
  const numbers = new Map<string, Set<string>>();
  for (const { sentence, tokens } of sentences) {
    for (const token of tokens.filter(({ kind }) => kind === "number" || kind === "month")) {
      const { units } = quantityAt(sentence, token);
      for (const unit of units.length > 0 ? units : [""])
        numbers.set(unit, (numbers.get(unit) ?? new Set()).add(token.term));
    }
    for (const run of capitalisedRuns(sentence, tokens).filter(({ length }) => length > 1)) {
      terms.add(run.map(({ text }) => text.charAt(0).toLowerCase()).join(""));
    }
  }
  const names = all.filter(({ kind }) => kind === "name").length;
  return { terms, numbers, capitalisesNouns: terms.has("und") && names / all.length > CAPITALISED_NOUNS };
}

function missingNumbers(sentence: string, tokens: Token[], known: Reference): Finding[] {
  return factsOf(sentence, tokens).flatMap((fact) => {
    const large = scaled(sentence, fact);
    if (fact.kind !== "number" || (large && hasNumber(known.terms, large))) return [];
    if (!hasNumber(known.terms, fact)) return [fact];
    const { units, text } = quantityAt(sentence, fact);
    const agrees = ["", ...units].some((unit) => hasNumber(known.numbers.get(unit) ?? new Set(), fact));
    return units.length === 0 || agrees ? [] : [{ text, start: fact.start }];
  });
}

/** A post's "1.2M" and "3B", read as millions and billions. */
function scaled(sentence: string, fact: Fact): Fact | undefined {
  const [letter] = /^[mb]\b/i.exec(sentence.slice(fact.start + fact.text.length)) ?? [];
  if (!letter) return undefined;
  const value = Number(fact.terms[0]) * (letter.toLowerCase() === "m" ? 1e6 : 1e9);
  return { ...fact, terms: [String(Math.round(value))] };
}

function missingNames(sentence: string, tokens: Token[], known: Reference, english: boolean): Finding[] {
  const headline =
    !tokens.some(({ kind, text }) => kind === "word" && /^\p{Ll}/u.test(text)) &&
    tokens.filter(({ text }) => /^\p{Ll}/u.test(text)).length * 2 < tokens.length;
  // "Canadian" is known from "Canada", as "Japanese" is from "Japan".
  const isKnown = ({ term }: Token) =>
    formsOfName(term).some((form) => known.terms.has(form) || (form !== term && known.terms.has(`${form}a`)));
  const isNoun = ({ text }: Token) => known.capitalisesNouns && /^\p{Lu}\p{Ll}+$/u.test(text);
  return capitalisedRuns(sentence, tokens).flatMap((run) => {
    const names = run.filter(
      (token) => !isKnown(token) && !isNoun(token) && isName(token, { sentence, run, english, headline }),
    );
    const [first, last] = headline ? [names[0], names.at(-1)] : [run[0], run.at(-1)];
    if (names.length === 0 || !first || !last) return [];
    return [
      { text: sentence.slice(first.start, last.start + last.text.length).replace(/['’]s$/, ""), start: first.start },
    ];
  });
}
