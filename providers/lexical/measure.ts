/** The scripts that put no space between words, as the inside of a character class. */
export const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hira}\p{sc=Kana}ー\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;

// Runs are capped because Intl.Segmenter takes quadratic time on Node 20.
const WORD = new RegExp(
  String.raw`([${UNSPACED}]{1,200})|[\p{L}\p{N}](?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}]|['’.\-](?=[\p{L}\p{N}])|(?<=\d),(?=\d)){0,200}`,
  "gu",
);

/** Counts words as a reader would, by dictionary in scripts without spaces. */
export function countWords(text: string): number {
  let segmenter: Intl.Segmenter | undefined;
  let count = 0;
  for (const [, run] of text.matchAll(WORD)) {
    if (run) {
      segmenter ??= new Intl.Segmenter("und", { granularity: "word" });
      for (const { isWordLike } of segmenter.segment(run)) if (isWordLike) count++;
    } else {
      count++;
    }
  }
  return count;
}

/** Estimates a model's token count from the kinds of character. It errs high, so that an allowance holds. */
export function estimateTokens(text: string): number {
  let tenths = 0;
  for (let at = 0; at < text.length; at++) tenths += tenthsOfToken(text.charCodeAt(at));
  return Math.ceil(tenths / 10);
}

function tenthsOfToken(code: number): number {
  if (code === 0x20) return 2;
  if (code >= 0x61 && code <= 0x7a) return 3;
  if (code >= 0x41 && code <= 0x5a) return 5;
  if (code < 0x80) return 10;
  if (code >= 0x400 && code < 0x530) return 6;
  if (code < 0x900) return 12;
  return 15;
}
