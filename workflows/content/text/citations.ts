import { CUT } from "./links.ts";

const NUMBER = String.raw`(?:\^|(?:sources?|refs?\.?|s):? ?|#)?\d{1,4}`;
const LIST = `${NUMBER}(?: ?(?:[,;–，、-]|and) ?${NUMBER}){0,30}`;
const PLACE = String.raw`(?:†[^】\n]{0,40}|, ?(?:pp?\.|pages?|para\.?|§) ?[\d–-]{1,12})?`;

/** The ways in which models write a citation: [1], [1, 2], [1-3], [^1], [S1], [1, p. 4], [[1]], 【1】, (source 1). */
const CITATION = new RegExp(
  String.raw`\[\[(${LIST})\]\]|(?:\\?\[|【|［|\((?=sources?:? \d))(${LIST})${PLACE}(?:\\?\]|[】］)])`,
  "gi",
);

const LONGEST_RANGE = 20;

/** A year as law reports give it, an interval from zero, a shape such as [3, 224, 224], or an index such as a[0]. */
function isNotation(list: string, before: string): boolean {
  const numbers = list.split(/, ?/);
  if (numbers.some((number) => !/^\d+$/.test(number))) return false;
  if (numbers.length === 1) return /^(?:1[6-9]|20)\d\d$/.test(list) || (list === "0" && /\w/.test(before));
  return numbers.includes("0") || (numbers.length > 2 && new Set(numbers).size < numbers.length);
}

function numbersIn(list: string): number[] {
  const numbers = [...list.matchAll(/(\d+)(?: ?[–-] ?(\d+))?/g)].flatMap(([, from, to = from]) => {
    const [low, high] = [Number(from), Number(to)];
    const isRange = high > low && high - low <= LONGEST_RANGE;
    return isRange ? Array.from({ length: high - low + 1 }, (_, step) => low + step) : [low, high];
  });
  return [...new Set(numbers)];
}

/** Writes each citation as [1][2], with the numbers that `keep` accepts. Brackets that are not citations go through `other`. */
export function rewriteCitations(
  text: string,
  keep: (number: number) => boolean,
  other: (inside: string) => string,
): string {
  return text.replace(CITATION, (_, doubled: string | undefined, single: string, at: number) => {
    const list = doubled ?? single;
    if (isNotation(list, text.charAt(at - 1))) return other(list);
    return (
      numbersIn(list)
        .filter(keep)
        .map((number) => `[${number}]`)
        .join("") || CUT
    );
  });
}
