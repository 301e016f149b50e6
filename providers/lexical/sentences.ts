/** A stretch of a text: `text` is exactly `whole.slice(start, end)`. */
export interface Span {
  text: string;
  start: number;
  end: number;
}

/** Text that runs on past this is cut at a space. It bounds all the work that is done on one sentence. */
const LONGEST = 1000;
/** Thai marks sentences and phrases alike with a space, so only length tells them apart. */
const SHORTEST_THAI = 40;

/** A line break, a run of stops with the quote marks and footnotes that close it, or a space in Thai. */
const BREAK =
  /[\n\r\u2029]|([\p{Sentence_Terminal}…]+)(?:["'”’»」』）)\]*_]|\u00a0»| »(?=\s|$))*((?: ?\[\d{1,3}(?:, ?\d{1,3})*\])*)[*_]*|(?<=[\u0e01-\u0e2e\u0e30-\u0e45\u0e47-\u0eff]) (?=[\u0e01-\u0e44\u0e81-\u0ec4])/gu;
/** Never ends a sentence. */
const LEADS_ON =
  /(?:^|[^\p{L}.])(?:Mrs?|Ms|Messrs|Mme|Mlle|Drs?|Dra|Prof|Rev|Fr|Hon|Pres|Gov|Sen|Rep|Gen|Col|Maj|Capt|Lt|Sgt|Adm|St|Ste|Mt|Ft|Sra|Hr|[Vv]s?|[Cc]f|[Ee]\.g|[Ii]\.e|viz|bzw|ggf|vgl|z\. ?B|d\. ?h)$/u;
/** Does not end a sentence when a number follows. */
const COUNTS =
  /(?:^|\P{L})(?:nos?|nr|vols?|figs?|eq|pp?|ch|sec|art|op|ca?|approx|est|rs|jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec)$/iu;
/** Initials and short forms, which end a sentence only when a typical opening word follows. */
const MAY_END =
  /(?:^|[^\p{L}\p{N}'’°])(?:\p{Lu}|(?:\p{L}{1,2}\.)+\p{L}|Inc|Ltd|Co|Corp|Bros|Jr|Sr|Ave|Blvd|Dept|Univ|etc|al)$/u;
const OPENS =
  /^["“]?(?:The|An?|It|Its|He|She|They|We|I|You|This|That|These|Those|There|His|Her|Their|In|On|At|But|And|If|When|After|However|Then|For|As)[ ,'’]/;
const GERMAN_MONTH =
  /^(?:Januar|Februar|März|April|Mai|Ju[nl]i|August|September|Oktober|November|Dezember|Jahrhundert)\b/;
const UNFINISHED = /(?:,|\s(?:the|an?|of|and|or|to|in|on|at|by|for|with|from|that|as|is|was|are|were))\s*$/;

/**
 * Splits text into trimmed sentences. A line break ends one too, unless the line was wrapped in mid-sentence.
 *
 * @example splitSentences("Dr. Ng paid $3.50. She left.").map((s) => s.text); // ["Dr. Ng paid $3.50.", "She left."]
 */
export function splitSentences(text: string): Span[] {
  return [...sentencesOf(text)];
}

/** The lazy form of `splitSentences`, for callers that pause between sentences. */
export function* sentencesOf(text: string): Generator<Span> {
  const visible = /\S/g;
  for (let found = visible.exec(text); found; found = visible.exec(text)) {
    const start = found.index;
    const sentence = text.slice(start, start + firstEnd(text, start)).trimEnd();
    visible.lastIndex = start + sentence.length;
    yield { text: sentence, start, end: visible.lastIndex };
  }
}

/** The length of the sentence that begins at `start`. */
function firstEnd(text: string, start: number): number {
  const window = text.slice(start, start + LONGEST);
  for (const { 0: mark, 1: stops, 2: footnotes, index } of window.matchAll(BREAK)) {
    const end = index + mark.length;
    if (stops) {
      const before = window.slice(Math.max(0, index - 12), index);
      if (endsSentence(before, stops, text.slice(start + end, start + end + 24), Boolean(footnotes))) return end;
    } else if (mark === " " ? index >= SHORTEST_THAI : !isWrapped(text, start + index)) {
      return index;
    }
  }
  if (start + LONGEST >= text.length) return window.length;
  const space = window.lastIndexOf(" ");
  if (space > LONGEST / 2) return space;
  return /[\ud800-\udbff]$/.test(window) ? LONGEST - 1 : LONGEST;
}

function endsSentence(before: string, stops: string, after: string, footnoted: boolean): boolean {
  // Stops outside ASCII need no space after them, but a Japanese quotation runs on into its verb.
  if (/[^.!?…．]/.test(stops)) return !/^(?:と[言い語述話答]|って)/.test(after);
  if (/^[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}]/u.test(after)) return stops !== "." && !stops.includes("…");
  if (/^\S/.test(after)) return false;
  const next = after.trimStart();
  if (/^[,;.]/.test(next)) return false;
  if (footnoted) return true;
  if (/^\(?\p{Ll}+(?![\p{L}_])/u.test(next)) return false;
  if (stops !== ".") return true;
  if (LEADS_ON.test(before) || /^\d{1,2}$/.test(before) || /[\u0e01-\u0e4e]$/.test(before)) return false;
  if (COUNTS.test(before) && /^[$€£]?\d/.test(next)) return false;
  if (/(?:am|vom|zum|dem|den|der|im|bis) \d\d?$/i.test(before) && GERMAN_MONTH.test(next)) return false;
  return !MAY_END.test(before) || OPENS.test(next);
}

/** Whether the line break at `at` was put there by a margin, as in a PDF or a plain-text mail. */
function isWrapped(text: string, at: number): boolean {
  if (text.startsWith("\r\n", at)) return true;
  const next = /^[ \t]*([^\r\n]*)/.exec(text.slice(at + 1, at + 140))?.[1] ?? "";
  if (next === "" || /^(?:[-*•#>]|\d+[.)] )/.test(next)) return false;
  const lines = text.slice(Math.max(0, at - 280), at).split(/\r?\n/);
  const line = (lines.at(-1) ?? "").trimEnd();
  if (line.length < 30 || line.length > 130 || /[\p{Sentence_Terminal}:]["”’)]?$/u.test(line)) return false;
  if (/^\p{Ll}+[\s,.]/u.test(next) || UNFINISHED.test(line)) return true;
  // Before a capital or a digit, only a neighbour that breaks mid-sentence at the same margin gives it away.
  const previous = lines.at(-2) ?? "";
  return line.length >= 55 && /^\p{Ll}/u.test(line) && Math.abs(previous.length - line.length) < 15;
}
