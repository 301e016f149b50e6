import { stemmer } from "stemmer";
import { UNSPACED } from "./measure.ts";
import { canonicalNumber, NUMBER } from "./numbers.ts";
import { FUNCTION_WORDS, MONTHS, NEGATIONS, SYMBOLS } from "./vocabulary.ts";

export interface Token {
  /** An `opener` is capitalised where any word would be, so it may or may not be a name. */
  kind: "word" | "name" | "opener" | "number" | "month" | "negation" | "function";
  /** The form that is compared: without case, accents or inflection. */
  term: string;
  text: string;
  start: number;
}

const PAIRED = String.raw`${UNSPACED}\p{sc=Hang}`;
const LETTER = String.raw`(?:(?![${PAIRED}])[\p{L}\p{M}\u00ad])`;
const TOKEN = new RegExp(
  [
    String.raw`\[\d{1,3}\]`,
    String.raw`(?<iso>\d{4}-(?:0[1-9]|1[0-2])-[0-3]\d)(?:T[\d:.+Z-]{5,20})?`,
    `(?<number>${NUMBER})`,
    "(?<denial>[不没沒未]|ない|なかっ|ません|ไม่|않|없)",
    `(?<paired>[${PAIRED}])`,
    String.raw`(?<word>(?:[a-z]\.){2,6}|(?=\p{L})${LETTER}{1,60}(?:['’](?:t|s|re|ve|ll|d|m)\b)?|[%％$€£])`,
  ].join("|"),
  "giu",
);
const IS_PAIRED = new RegExp(`^[${PAIRED}]`, "u");
/** Inflection in scripts that the English stemmer leaves alone is mostly past this length. */
const STEM_LENGTH = 6;

/** Reads one sentence. Scripts without spaces give overlapping pairs of characters, which need no dictionary. */
export function tokenize(sentence: string): Token[] {
  const tokens: Token[] = [];
  for (const { 0: text, index: start, groups = {} } of sentence.matchAll(TOKEN)) {
    if (groups.word) {
      tokens.push(readWord(sentence, text, start, tokens.length === 0));
    } else if (groups.number) {
      const term = canonicalNumber(centuryBefore(sentence, text, start) + text);
      tokens.push({ kind: "number", term, text, start });
    } else if (groups.denial) {
      tokens.push({ kind: "negation", term: "not", text, start });
    } else if (groups.paired) {
      const next = sentence.charAt(start + text.length);
      const pair = IS_PAIRED.test(next) ? text + next : text;
      const closesRun = pair === text && IS_PAIRED.test(sentence.charAt(start - 1));
      if (!closesRun) tokens.push({ kind: "word", term: pair.normalize("NFKC"), text: pair, start });
    } else if (groups.iso) {
      const [year = "", month = "", day = ""] = groups.iso.split("-");
      tokens.push(
        { kind: "number", term: year, text: year, start },
        { kind: "month", term: `@${Number(month)}`, text: groups.iso, start },
        { kind: "number", term: String(Number(day)), text: day, start: start + 8 },
      );
    }
  }
  return tokens;
}

/** Whether a token says something about the world, and so is worth searching for. */
export const isContent = ({ kind }: Token): boolean => kind !== "function" && kind !== "negation";

/** Whether a token is a number that has to be in the source. "One" and "first" are as often figures of speech. */
export const isFigure = ({ kind, text }: Token): boolean =>
  kind === "number" && !/^(?:one|first|second|zero|一|十)$/i.test(text);

export const isYear = (term = ""): boolean => /^(?:1[5-9]|20)\d\d$/.test(term);
export const isMonth = (term = ""): boolean => term.startsWith("@");

/** The distinct searchable terms of a text. */
export function termsOf(text: string): string[] {
  return [
    ...new Set(
      tokenize(text)
        .filter(isContent)
        .map(({ term }) => term),
    ),
  ];
}

/** The century that the short end of a range such as "2018–19" leaves out. */
function centuryBefore(sentence: string, text: string, start: number): string {
  if (!/^\d\d$/.test(text)) return "";
  const [, century = "", year = ""] =
    /\b(1\d|20)(\d\d)[–/-]$/.exec(sentence.slice(Math.max(0, start - 6), start)) ?? [];
  return text > year ? century : "";
}

function readWord(sentence: string, text: string, start: number, first: boolean): Token {
  const lower = text.toLowerCase();
  const token = (kind: Token["kind"], term: string): Token => ({ kind, term, text, start });
  const before = sentence.slice(Math.max(0, start - 4), start);
  const after = sentence.slice(start + text.length, start + text.length + 8);
  if (NEGATIONS.has(lower) || /n['’]t$/.test(lower)) {
    const idiom = /^(?: only| just|\.? ?\d|-)/.test(after) && /^no[nt]?$/.test(lower);
    return idiom ? token("function", lower) : token("negation", "not");
  }
  const spelled = SYMBOLS.get(text);
  if (spelled) return token("word", spelled);

  const bare = withoutAccents(lower).replace(/['’].*|[.\u00ad]/g, "");
  const capital = text.charAt(0) !== lower.charAt(0);
  const opens = first || /[:"“‘«(—–|.!?•→✓¿¡]\s*$|\p{Extended_Pictographic}\ufe0f?\s*$/u.test(before);
  if (capital && bare.length >= 3) {
    const month = MONTHS.findIndex((name) => name === bare || (bare.length <= 4 && name.startsWith(bare)));
    const dated = /\d/.test(before + after) || (!opens && MONTHS[month] === bare);
    if (month >= 0 && dated) return token("month", `@${month + 1}`);
  }
  const innerCapital = /.\p{Lu}/u.test(text);
  if (FUNCTION_WORDS.has(bare) && !(innerCapital && /^(?:us|who|it)$/.test(bare))) return token("function", bare);
  const term = /^[a-z]+$/.test(bare)
    ? stemmer(bare.replace(/(met|lit|cent)re(?=s?$)/, "$1er"))
    : bare.slice(0, STEM_LENGTH);
  if (innerCapital) return token("name", term);
  return token(capital ? (opens ? "opener" : "name") : "word", term);
}

function withoutAccents(word: string): string {
  return /^[a-z]+$/.test(word) ? word : word.normalize("NFKD").replace(/[\u0300-\u036f]/g, "");
}
