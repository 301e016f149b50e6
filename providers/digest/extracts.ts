import { countWords, type Doc } from "../lexical/index.ts";
import type { Pace } from "../lexical/pace.ts";
import { sentencesOf } from "../lexical/sentences.ts";
import { termsOf } from "../lexical/tokens.ts";
import { isFragment, isFurniture, isHeading, isQuotable, leansBack, leavesQuoteOpen } from "./prose.ts";

/** A source's sentence that the digest may use. */
export interface Extract {
  text: string;
  terms: string[];
  words: number;
  part: Part;
  /** Its place among all the sentences of all the sources. */
  position: number;
  opensParagraph: boolean;
  /** The sentence before it, if it cannot be read without that one. */
  needs?: Extract;
  score: number;
}

/** A stretch of one source about one thing: what stands under a heading, or else a few paragraphs. */
export interface Part {
  doc: Doc;
  heading?: string;
  opensSource: boolean;
  extracts: Extract[];
}

/** A part ends at the first paragraph break after this many sentences, and at twice as many in any case. */
const PART_SIZE = { headed: 14, bare: 5 };
const OPENING = 600;
const LONGEST_CHAIN = 3;
const FOOTNOTES = /(?: ?\[\d{1,3}\])+(?=\p{Sentence_Terminal}?$)/u;

/** Cuts sources into parts. If none has a sentence of good prose, as with rough notes, every line counts as one. */
export async function readParts(docs: readonly Doc[], pace: Pace): Promise<Part[]> {
  const parts = await cut(docs, true, pace);
  return parts.length > 0 ? parts : cut(docs, false, pace);
}

/** An extract with the sentences that it needs, in their order. */
export function chainOf(extract: Extract): Extract[] {
  return extract.needs ? [...chainOf(extract.needs), extract] : [extract];
}

async function cut(docs: readonly Doc[], strict: boolean, pace: Pace): Promise<Part[]> {
  const parts: Part[] = [];
  let position = 0;
  for (const doc of docs) {
    let part: Part | undefined;
    let heading: string | undefined;
    let previous: Extract | undefined;
    let [lastEnd, skipping, listing, quoting] = [0, false, false, false];
    const title = doc.title.slice(0, 300).replace(/\s+/g, " ");
    for (const span of sentencesOf(doc.text)) {
      await pace();
      position++;
      const opensParagraph = lastEnd === 0 || doc.text.slice(lastEnd, span.start).includes("\n");
      const alone = opensParagraph && /^[ \t]*(?:[\r\n]|$)/.test(doc.text.slice(span.end, span.end + 8));
      const text = span.text
        .replace(/\s+/g, " ")
        .replace(/^(?:#{1,6}|[-*•]|\d\d?[.)]) /, "")
        .replace(FOOTNOTES, "");
      const before = previous;
      // The middle of a quotation would read as the source's own words.
      const quoted = quoting && !opensParagraph;
      quoting = leavesQuoteOpen(text, quoted);
      [lastEnd, previous] = [span.end, undefined];
      // What follows a colon on lines of its own is a list, whose items mean little without their lead-in.
      listing = /[:：]$/.test(text) || (listing && alone && (text.length < 60 || /^[-*•\d]/.test(span.text)));
      if (strict && alone && isHeading(text) && !/^[-*•]/.test(span.text)) {
        [heading, skipping] = [text, isFurniture(text) && part !== undefined];
        continue;
      }
      // A subtitle has no verb either, but it says what the source is about.
      const isCaption = alone && part !== undefined && isFragment(text);
      const isLabel = isCaption || (alone && title.length > 20 && title.includes(text.slice(0, -1)));
      if (
        strict
          ? skipping || listing || isLabel || quoted || !isQuotable(text, part?.opensSource ?? true)
          : !/\p{L}/u.test(text)
      ) {
        if (opensParagraph && !/\p{Sentence_Terminal}$|:$/u.test(text)) heading &&= "";
        continue;
      }
      const leans = strict && leansBack(text) && span.start > 0;
      if (leans && (!before || chainOf(before).length >= LONGEST_CHAIN)) continue;

      const size = part?.heading || part?.opensSource ? PART_SIZE.headed : PART_SIZE.bare;
      const full = part && !leans && part.extracts.length >= (opensParagraph ? size : 2 * size);
      // A subtitle and the introduction under it make one opening.
      if (part?.opensSource && part.extracts.length < 3 && span.start < OPENING) heading = undefined;
      if (!part || heading !== undefined || full) {
        part = { doc, heading: heading || undefined, opensSource: !part, extracts: [] };
        parts.push(part);
        heading = undefined;
      }
      const needs = leans ? before : undefined;
      previous = {
        text,
        terms: termsOf(text),
        words: countWords(text),
        part,
        position,
        opensParagraph,
        needs,
        score: 0,
      };
      part.extracts.push(previous);
    }
  }
  return parts;
}
