import type { Root } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmTableFromMarkdown } from "mdast-util-gfm-table";
import { gfmTable } from "micromark-extension-gfm-table";

export const parse = (text: string): Root =>
  fromMarkdown(text, { extensions: [gfmTable()], mdastExtensions: [gfmTableFromMarkdown()] });

/** An `article.md` from its body on, which is where the claims' offsets count from. */
export const withoutFrontMatter = (file: string): string => file.replace(/^---\n[\s\S]*?\n---\n\n/, "");

/** Cuts text that is still growing into parts that parse alone, so that only the last is parsed again. */
export function splitBlocks(text: string): string[] {
  const blocks: string[] = [];
  let fenced = false;
  for (const part of text.split(/(?<=\n\n)(?=\S)/)) {
    const continuesList = /^(?:[-*+]|\d+[.)]) /.test(part);
    blocks.push(fenced || continuesList ? (blocks.pop() ?? "") + part : part);
    if ((part.match(/^ {0,3}(?:```|~~~)/gm)?.length ?? 0) % 2 === 1) fenced = !fenced;
  }
  return blocks;
}
