import type { Nodes, RootContent } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { z } from "zod";
import { quoteAll, type Warning } from "../warning.ts";
import { addressesIn, amongAddresses, CUT, closeGaps, cutAddresses } from "./links.ts";
import { applyEdits, type Edit, spanOf, textOf } from "./markdown.ts";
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
    const { children } = fromMarkdown(text);
    const edits = [...referenceList(children, text, rules), ...children.flatMap((node) => editsFor(node, text, rules))];
    text = closeGaps(applyEdits(text, edits));
  }
  return { text: `${text.trim()}\n`, removed: [...removed.values()] };
}

export function removalWarnings(piece: string, removed: Removal[]): Warning[] {
  return (["citation", "link"] as const).flatMap((kind) => {
    const texts = removed.filter((each) => each.kind === kind).map(({ text }) => text);
    const message = `Removed from the ${piece}, as not among the run's sources: ${quoteAll(texts)}.`;
    return texts.length > 0 ? [{ code: `${kind}_removed`, message }] : [];
  });
}

/** Code builds the reference list, so the model's own goes: a heading such as "Sources" and the entries under it. */
function referenceList(blocks: RootContent[], markdown: string, rules: Rules): Edit[] {
  const isEntry = (node: RootContent) =>
    node.type === "list" || node.type === "definition" || /^\[\^?\d+\]|^https?:/.test(textOf(node));
  return blocks.flatMap((block, index) => {
    if (index === 0 || !isReferencesHeading(textOf(block))) return [];
    const after = blocks.slice(index + 1);
    const stop = after.findIndex((node) => !isEntry(node));
    const last = (stop < 0 ? after : after.slice(0, stop)).at(-1) ?? (after.length === 0 ? block : undefined);
    if (!last) return [];
    const [{ start }, { end }] = [spanOf(block), spanOf(last)];
    cleanText(markdown.slice(start, end), rules);
    return [{ start, end, text: "" }];
  });
}

function editsFor(node: Nodes, markdown: string, rules: Rules): Edit[] {
  const span = spanOf(node);
  const written = markdown.slice(span.start, span.end);
  const replace = (text: string) => (text === written ? [] : [{ ...span, text }]);
  if ("url" in node && !rules.allowed(node.url)) rules.report("link", node.url);

  switch (node.type) {
    case "text":
      return replace(cleanText(written, rules));
    case "html":
      return replace(written.replace(/\\?</g, "&lt;"));
    case "image":
    case "imageReference":
    case "definition":
      return replace(CUT);
    case "link":
    case "linkReference": {
      const label = textOf(node);
      if (/^\^?\d{1,4}$/.test(label)) return replace(`[${label}]`);
      if (node.type === "link" && rules.allowed(node.url) && addressesIn(node.title ?? "").length === 0) break;
      const [first, last] = [node.children[0], node.children.at(-1)];
      return replace(first && last ? markdown.slice(spanOf(first).start, spanOf(last).end) : CUT);
    }
  }
  return "children" in node ? node.children.flatMap((child) => editsFor(child, markdown, rules)) : [];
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
