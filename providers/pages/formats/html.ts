import { extractArticle } from "../html/article.ts";
import { htmlToText, toText } from "../html/blocks.ts";
import { readMetadata } from "../html/metadata.ts";
import { type Element, findAll, parseHtml, textOf } from "../html/tree.ts";
import type { Draft } from "../page.ts";
import { PageError } from "../page-error.ts";

/** No more than "Loading…" or "Please turn on JavaScript" needs. */
const SHELL_LENGTH = 300;

export function readHtml(html: string): Draft[] {
  const root = parseHtml(html);
  const { articleBody, ...metadata } = readMetadata(root);
  const shown = toText(extractArticle(root, metadata.title));
  const text = shown.length < SHELL_LENGTH ? (textForCrawlers(root, articleBody, metadata.title) ?? shown) : shown;
  if (text !== "") return [{ ...metadata, text }];

  const scripted = findAll(root, "script").length > 0;
  const message = scripted
    ? "The page has no text until its JavaScript runs, and Galley runs none. Save it from a browser, or paste its text."
    : "The page has no text. Check that it is the right one, or paste its text.";
  throw new PageError("empty_source", message);
}

/** A page that a script draws often carries its article for search engines, in JSON-LD or in `<noscript>`. */
function textForCrawlers(root: Element, articleBody = "", title?: string): string | undefined {
  const unscripted = parseHtml(findAll(root, "noscript").map(textOf).join(""));
  const texts = [htmlToText(articleBody.replaceAll("\n", "<p>")), toText(extractArticle(unscripted, title))];
  return texts.find((text) => text.length >= SHELL_LENGTH);
}
