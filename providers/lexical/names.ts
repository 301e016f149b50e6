import { commonness } from "./dictionary.ts";
import type { Token } from "./tokens.ts";
import { words } from "./vocabulary.ts";

/** Capitalised, and in no dictionary, but no claim about anyone. */
const STOCK = words(`
  monday tuesday wednesday thursday friday saturday sunday mon tue wed thu fri linkedin bluesky
  tl dr tldr icymi fyi ps dm ok imo imho btw psa til pov omg lol wtf tbh ngl rt ama asap aka diy faq tgif eli iykyk fomo og
  ceo cto cfo hr roi kpi pm am yep yup nah woah hmm gonna gotta wanna kinda`);
const REPORTS = /^,? (?:said|says|announced|reported|told|wrote|confirmed|found|founded|explained|discovered|proved)\b/;
const DETERMINER = /\b(?:the|an?|my|our|your|one|this|that|some) $/i;
/** Countries that are also ordinary words. */
const COUNTRIES = words("china turkey japan jordan chad guinea jersey panama morocco");
const SAMPLE = 24;

/** Whether most of the lower-case words are common English ones, or `undefined` if there are none. */
export function isEnglish(tokens: readonly Token[]): boolean | undefined {
  const sample = tokens.filter(({ text }) => /^\p{Ll}{2}/u.test(text)).slice(0, SAMPLE);
  if (sample.length === 0) return undefined;
  const english = sample.filter(({ kind, text }) => kind === "function" || commonness(text) === "common");
  return english.length / sample.length > 0.7;
}

/** The runs of capitalised words in a sentence, each of which may be a name. */
export function capitalisedRuns(sentence: string, tokens: readonly Token[]): Token[][] {
  const runs: Token[][] = [];
  for (const token of tokens.filter(({ kind }) => kind === "name" || kind === "opener")) {
    const last = runs.at(-1)?.at(-1);
    if (last && /^[ -]$/.test(sentence.slice(last.start + last.text.length, token.start))) runs.at(-1)?.push(token);
    else runs.push([token]);
  }
  return runs;
}

/** Where a capitalised word stands. In a `headline` every word has a capital, so a capital shows nothing. */
export interface Setting {
  sentence: string;
  run: Token[];
  english: boolean;
  headline: boolean;
}

/** Whether a capitalised word is a name. In doubt it is not, since a false alarm costs a post a sentence. */
export function isName({ kind, text, start }: Token, { sentence, run, english, headline }: Setting): boolean {
  const bare = text.replace(/['’].*|\./g, "");
  const lower = bare.toLowerCase();
  if (bare.length < 2 || STOCK.has(lower) || STOCK.has(lower.replace(/s$/, ""))) return false;
  const shouted = bare === bare.toUpperCase();
  if (!english) return kind === "name" && !headline && !(shouted && bare.length > 4);
  if (COUNTRIES.has(lower)) return true;

  const after = sentence.slice(start + text.length);
  const usage = commonness(bare);
  if (!usage) return !(kind === "opener" && (after.startsWith("!") || /(.)\1\1/.test(lower)));
  const determined = DETERMINER.test(sentence.slice(0, run[0]?.start));
  if (shouted) return determined && /^(?:us|who)$/.test(lower);
  if (headline || /[^su]s$/.test(lower)) return false;
  if (run[0]?.kind === "opener") return (usage === "rare" || run.length > 1) && REPORTS.test(after);
  // An ordinary word with a capital in mid-sentence is a name, unless it is stressed: "a Big Deal", "the Key Takeaway".
  return !determined && !after.startsWith(":");
}
