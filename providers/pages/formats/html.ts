import { extractArticle } from "../html/article.ts";
import { toText } from "../html/blocks.ts";
import { readMetadata } from "../html/metadata.ts";
import { findAll, parseHtml } from "../html/tree.ts";
import type { Draft } from "../page.ts";
import { PageError } from "../page-error.ts";

export function readHtml(html: string): Draft[] {
  const root = parseHtml(html);
  const metadata = readMetadata(root);
  const text = toText(extractArticle(root, metadata.title));
  if (text !== "") return [{ ...metadata, text }];

  const scripted = findAll(root, "script").length > 0;
  const message = scripted
    ? "The page has no text until its JavaScript runs, and Galley runs none. Save it from a browser, or paste its text."
    : "The page has no text. Check that it is the right one, or paste its text.";
  throw new PageError("empty_source", message);
}
