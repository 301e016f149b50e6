import { blocksOf, type Claim } from "./markdown.ts";
import { countWords } from "./measure.ts";

const QUESTION = /[?？؟]["'”’»」)]*$/;
const FEWEST_WORDS = 3;

/**
 * The checkable sentences of an article body. Headings, code and questions are skipped, and so are labels and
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
  if (text === "" || QUESTION.test(text)) return false;
  return cited.length > 0 || /\p{Nd}/u.test(text) || (!/[:：]$/.test(text) && countWords(text) >= FEWEST_WORDS);
}
