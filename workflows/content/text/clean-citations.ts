import type { MarkedToken } from "marked";
import { z } from "zod";
import { quoteAll, type Warning } from "../warning.ts";
import { amongAddresses, CUT, closeGaps, cutAddresses } from "./links.ts";
import { inlineTokens, known, type Line, linesOf, MARKERS } from "./markdown.ts";
import { isReferencesHeading } from "./references.ts";

/** Something that a model wrote and that the run's sources do not back. */
export const removalSchema = z.object({ kind: z.enum(["citation", "link"]), text: z.string() });

export type Removal = z.infer<typeof removalSchema>;

const NUMBER = String.raw`(?:\^|sources? ?|#)?\d{1,4}`;
/** The ways in which models write a citation: [1], [1, 2], [1-3], [^1], [Source 1], 【1】, (source 1). */
const CITATION = new RegExp(
  String.raw`(?:\\?\[|【|［|\((?=sources? \d))(${NUMBER}(?: ?(?:[,;–-]|and) ?${NUMBER}){0,30})(?:†[^】\n]{0,40})?(?:\\?\]|[】］)])`,
  "gi",
);
const ENTRY = /^(?:\s|$|[-*+] |\d+[.)] |\[\^?\d+\]|https?:)/;
const DEFINITION = /^\[[^[\]]+\]:\s*<?([^\s<>]*)>?(?:\s+["'(].*)?\s*$/;
const LONGEST_RANGE = 20;
/** Taking one thing out can uncover another, as an address does when it is its own link's text. */
const MOST_PASSES = 12;

interface Rules {
  numbers: Set<number>;
  allowed(address: string): boolean;
  report(kind: Removal["kind"], text: string): void;
}

/**
 * Takes out of a model's Markdown every citation, link and address that is not one of the run's sources, along with
 * images and any reference list of its own. HTML becomes text. Code is left as it is.
 *
 * @example
 * cleanCitations("It opened in 1936 [1, 99].", [{ number: 1 }]).text; // "It opened in 1936 [1]."
 */
export function cleanCitations(markdown: string, sources: { number: number; url?: string }[]) {
  const removed = new Map<string, Removal>();
  const rules: Rules = {
    numbers: new Set(sources.map(({ number }) => number)),
    allowed: amongAddresses(sources.map(({ url }) => url)),
    report: (kind, text) => removed.set(text, { kind, text: text.slice(0, 300) }),
  };
  let text = markdown.replace(/^\ufeff/, "");
  for (let pass = 0, before = ""; text !== before; pass++) {
    before = text;
    // Only text that is built to nest gets this far, and with no brackets it can hold no link or citation.
    if (pass === MOST_PASSES) text = text.replace(/[[\]<>]/g, "");
    const lines = withoutReferences(linesOf(text), rules);
    text = lines
      .map((line) => (line.code ? line.text : closeGaps(cleanLine(line.text, rules))))
      .join("\n")
      .trim();
  }
  return { text: `${text}\n`, removed: [...removed.values()] };
}

export function removalWarnings(piece: string, removed: Removal[]): Warning[] {
  return (["citation", "link"] as const).flatMap((kind) => {
    const texts = removed.filter((each) => each.kind === kind).map(({ text }) => text);
    const message = `Removed from the ${piece}, as not among the run's sources: ${quoteAll(texts)}.`;
    return texts.length > 0 ? [{ code: `${kind}_removed`, message }] : [];
  });
}

/** Code builds the reference list, so the model's own goes: a heading such as "Sources" and the entries under it. */
function withoutReferences(lines: Line[], rules: Rules): Line[] {
  const kept: Line[] = [];
  for (let at = 0, line = lines[0]; line; line = lines[at]) {
    let end = at + 1;
    if (at > 0 && !line.code && isReferencesHeading(line.text.replace(/[#*_]/g, ""))) {
      while (end < lines.length && ENTRY.test(lines[end]?.text ?? "")) end++;
      const entries = lines
        .slice(at + 1, end)
        .map(({ text }) => text)
        .join("\n");
      if (entries.trim() || end === lines.length) cleanText(entries, rules);
      else kept.push(...lines.slice(at, end));
    } else kept.push(line);
    at = end;
  }
  return kept;
}

function cleanLine(line: string, rules: Rules): string {
  const target = DEFINITION.exec(line.replace(MARKERS, ""))?.[1];
  if (target !== undefined) {
    if (target && !rules.allowed(target)) rules.report("link", target);
    return "";
  }
  let [cleaned, prose] = ["", ""];
  for (const piece of [...inlineTokens(line).flatMap((token) => piecesOf(token, rules)), { kept: "" }]) {
    if (typeof piece === "string") prose += piece;
    else [cleaned, prose] = [cleaned + defuse(cleanText(prose, rules)) + piece.kept, ""];
  }
  return cleaned;
}

/** Markup that is left in prose is half of something that spans lines, or HTML. */
const defuse = (prose: string) =>
  prose
    .replace(/\\?<(?=[^\s\d=])/g, "&lt;")
    .replaceAll("](", "]\\(")
    .replace(/^([^[]*\]):/, "$1\\:");

/** A line's prose, and the parts of it that stay as they are: code, and the targets of links to sources. */
function piecesOf(token: MarkedToken, rules: Rules): (string | { kept: string })[] {
  const inner = () => ("tokens" in token ? known(token.tokens ?? []).flatMap((child) => piecesOf(child, rules)) : []);
  if (token.type === "codespan") return [{ kept: token.raw }];
  if (token.type === "em" || token.type === "strong") {
    const mark = token.raw.slice(0, token.type === "em" ? 1 : 2);
    return [mark, ...inner(), mark];
  }
  if (token.type !== "link" && token.type !== "image") return [token.raw];

  const allowed = rules.allowed(token.href);
  if (!allowed) rules.report("link", token.href);
  if (token.type === "image") return [CUT];
  if (token.raw.startsWith("<")) return [allowed ? { kept: token.raw } : CUT];
  if (/^\^?\d{1,4}$/.test(token.text)) return [`[${token.text}]`];
  if (!allowed || !token.text) return token.text ? inner() : [CUT];
  return [{ kept: "[" }, ...inner(), { kept: `](${/[()\s]/.test(token.href) ? `<${token.href}>` : token.href})` }];
}

function cleanText(text: string, { numbers, allowed, report }: Rules): string {
  const cited = text.replace(CITATION, (_, list: string) => {
    const all = numbersIn(list);
    for (const number of all) if (!numbers.has(number)) report("citation", `[${number}]`);
    return all.map((number) => (numbers.has(number) ? `[${number}]` : "")).join("") || CUT;
  });
  return cutAddresses(cited, allowed, (address) => report("link", address));
}

function numbersIn(list: string): number[] {
  const numbers = [...list.matchAll(/(\d+)(?: ?[–-] ?(\d+))?/g)].flatMap(([, from, to = from]) => {
    const [low, high] = [Number(from), Number(to)];
    return high > low && high - low <= LONGEST_RANGE
      ? Array.from({ length: high - low + 1 }, (_, step) => low + step)
      : [low, high];
  });
  return [...new Set(numbers)];
}
