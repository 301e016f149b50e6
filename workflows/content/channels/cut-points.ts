/** Letters and punctuation of the scripts that put no space between words. */
const UNSPACED =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}\p{sc=Tibetan}！？，：；（）]/u;

const EMOJI_START = /^\p{Emoji_Presentation}/u;

/** Links (with or without a scheme), hashtags and mentions, which may hold such letters and must stay whole. */
const UNBREAKABLE = /(?:https?:\/\/|www\.|\.[a-z]{2,24}[/?])[^\s。、，！？「」『』（）]*|[#＃@][\p{L}\p{M}\p{N}_]+/giu;

/** Unicode's rules end a sentence after a title, an initial, a list's number and a line that introduces a list. */
const FALSE_END =
  /(?:(?:^|[\s(])(?:\p{Lu}|Mrs?|Ms|Dr|Prof|St|vs|e\.g|i\.e|(?:\p{Lu}\.)+\p{Lu})\.|(?:^|\n)\d{1,3}\.|[:：,，])$/u;

/** The offsets, ascending, at which a text can end without breaking a word, a link or an emoji. */
export function wordEnds(text: string): number[] {
  const whole = [...text.matchAll(UNBREAKABLE)].map(({ index, 0: match }) => ({ index, end: index + match.length }));
  return boundaries(text, "word").filter((at) => {
    const [before, after] = [text.charAt(at - 1), text.charAt(at)];
    if (isSpace(before)) return false;
    if (isSpace(after)) return true;
    const closes = /[\p{Pe}\p{Pf}]/u.test(after);
    const opens = /[\p{Ps}\p{Pi}]/u.test(before);
    const divides = UNSPACED.test(before) || EMOJI_START.test(text.slice(at, at + 2));
    return divides && !opens && !closes && !whole.some(({ index, end }) => index < at && at < end);
  });
}

/** Those of a text's `wordEnds` that also end a sentence. */
export function sentenceEnds(text: string, words: readonly number[]): number[] {
  const ends = new Set(boundaries(text, "sentence").map((at) => text.slice(0, at).trimEnd().length));
  return words.filter((at) => ends.has(at) && !FALSE_END.test(text.slice(Math.max(0, at - 16), at)));
}

function boundaries(text: string, granularity: "word" | "sentence"): number[] {
  const segments = new Intl.Segmenter("en", { granularity }).segment(text);
  return Array.from(segments, ({ index }) => index).slice(1);
}

/** No-break spaces are left out: they hold "10 000" and "Bonjour !" together. */
function isSpace(character: string): boolean {
  return /[^\S\u00A0\u2007\u202F\uFEFF]/.test(character);
}
