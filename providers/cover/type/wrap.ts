import { splitGraphemes } from "unicode-segmenter/grapheme";

export type Measure = (text: string) => number;

/** The pieces between the places where a line may end, each with its trailing space. */
export function words(text: string): string[] {
  return text.split(/(?<= )|(?<=\p{L}{2}[-–—/])(?=\p{L})/u);
}

/** Fills lines of at most `width`. A word wider than that is broken between graphemes. */
export function wrap(text: string, width: number, measure: Measure): string[] {
  const pieces = words(text).flatMap((word) => (measure(word.trimEnd()) > width ? [...splitGraphemes(word)] : word));
  const lines: string[] = [];
  let [line, used] = ["", 0];
  for (const piece of pieces) {
    if (line && piece !== " " && used + measure(piece.trimEnd()) > width) {
      lines.push(line.trimEnd());
      [line, used] = ["", 0];
    }
    line += piece;
    used += measure(piece);
  }
  return [...lines, line.trimEnd()];
}

/** As many lines as `wrap` gives, but as even as they can be, so that no word is stranded on the last. */
export function wrapEvenly(text: string, width: number, measure: Measure): string[] {
  let best = wrap(text, width, measure);
  let [narrow, wide] = [Math.max(...words(text).map((word) => measure(word.trimEnd()))), width];
  while (wide - narrow > width / 100) {
    const middle = (narrow + wide) / 2;
    const lines = wrap(text, middle, measure);
    if (lines.length > best.length) narrow = middle;
    else [best, wide] = [lines, middle];
  }
  return best;
}
