import { roundsTo } from "./numbers.ts";
import { isFigure, type Token } from "./tokens.ts";
import { HEDGES, SYMBOLS } from "./vocabulary.ts";

/** A number, a month or a name of one or more words: something that a paraphrase has to keep. */
export interface Fact {
  kind: "number" | "name";
  text: string;
  start: number;
  terms: string[];
  /** Whether a word such as "about" comes before it. */
  hedged: boolean;
}

const SPEAKS = /^(?:['’]s\b|,? (?:said|says|announced|reported|reports|told|wrote|confirmed|claims|founded)\b)/;

export function factsOf(sentence: string, tokens: readonly Token[]): Fact[] {
  const facts: Fact[] = [];
  let name: { fact: Fact; end: number } | undefined;
  for (const [at, token] of tokens.entries()) {
    const { kind, text, term, start } = token;
    const end = start + text.length;
    if (isFigure(token) || kind === "month") {
      const before = tokens[at - (SYMBOLS.has(tokens[at - 1]?.text ?? "") ? 2 : 1)]?.text.toLowerCase() ?? "";
      const hedged = HEDGES.has(before) || /[~≈约約]\W?$/.test(sentence.slice(Math.max(0, start - 2), start));
      facts.push({ kind: "number", text, start, terms: [term], hedged });
    } else if (kind === "name" || (kind === "opener" && SPEAKS.test(sentence.slice(end, end + 12)))) {
      if (name && /^[ -]$/.test(sentence.slice(name.end, start))) {
        name.fact.terms.push(term);
      } else {
        name = { fact: { kind: "name", text, start, terms: [term], hedged: false }, end };
        facts.push(name.fact);
      }
      name.end = end;
      name.fact.text = sentence.slice(name.fact.start, end).replace(/['’]s$/, "");
    }
  }
  return facts;
}

/** Whether these terms give a number, exactly or, after a word such as "about", rounded. */
export function hasNumber(terms: ReadonlySet<string>, { terms: [term = ""], hedged }: Fact): boolean {
  return terms.has(term) || (hedged && [...terms].some((other) => roundsTo(other, term)));
}
