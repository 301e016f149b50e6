import { blocksOf, type Claim } from "./markdown.ts";
import { countWords } from "./measure.ts";
import { isFigure, type Token, tokenize } from "./tokens.ts";

const QUESTION = /[?？؟]["'”’»」)]*$/;
const FEWEST_WORDS = 3;

/**
 * The checkable sentences of an article body. Headings and code are skipped, and so are questions, labels and
 * lead-ins that have neither a citation nor a figure.
 *
 * @example extractClaims("The dam opened in **1936** [2]."); // [{ text: "The dam opened in 1936.", cited: [2], … }]
 */
export function extractClaims(markdown: string): Claim[] {
  return [...blocksOf(markdown)].flatMap(({ kind, sentences }) =>
    kind === "heading" ? [] : sentences.filter(asserts),
  );
}

function asserts({ text, cited }: Claim): boolean {
  if (text === "") return false;
  if (cited.length > 0 || /\p{Nd}/u.test(text)) return true;
  if (QUESTION.test(text)) return tokenize(text).some(isLargeFigure);
  return !/[:：]$/.test(text) && countWords(text) >= FEWEST_WORDS;
}

/** A small number in words, as in "Why two tides a day?", names the topic and asserts little. */
const isLargeFigure = (token: Token) => isFigure(token) && Number(token.term) > 10;
