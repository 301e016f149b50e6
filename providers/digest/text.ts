/** Makes text safe as one line of Markdown: nothing in it becomes a citation, a link, markup or a block. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .trim()
    .replace(/[\\`*[\]<>|~@]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)|:(?=\/\/)|(?<=www)\.|#(?=#*$)/giu, "\\$&")
    .replace(/^[#+=-]|(?<=^\d{1,9})[.)](?= |$)/, "\\$&");
}

/** The longest start of a text that fits once "…" is added, cut between words. Undefined if not one word fits. */
export function clip(text: string, fits: (text: string) => boolean): string | undefined {
  if (fits(text)) return text;
  const head = text.slice(0, 1200);
  const ends = [...new Intl.Segmenter("und", { granularity: "word" }).segment(head)]
    .filter(
      ({ segment, index }) =>
        /\s/.test(segment) ||
        (index > 0 &&
          /^\p{Lo}/u.test(segment) &&
          /\p{Lo}\p{M}*\P{L}?$/u.test(head.slice(Math.max(0, index - 4), index))),
    )
    .map(({ index }) => index);
  let best: string | undefined;
  for (let [low, high] = [0, ends.length - 1]; low <= high; ) {
    const middle = (low + high) >> 1;
    const cut = `${head.slice(0, ends[middle]).replace(/[\s,;:.、，。—–-]+$/, "")}…`;
    if (fits(cut)) [best, low] = [cut, middle + 1];
    else high = middle - 1;
  }
  return best;
}

/** One line of at most `most` characters. */
export function shorten(text: string, most: number): string {
  const line = text.replace(/\s+/g, " ").trim();
  return clip(line, ({ length }) => length <= most) ?? line.slice(0, most).toWellFormed();
}

/** Leaves names such as "iPhone" alone. */
export const capitalise = (text: string): string =>
  text.replace(/^\p{Ll}(?!\S*\p{Lu})/u, (first) => first.toUpperCase());
