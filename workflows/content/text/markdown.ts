import type { Nodes } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";

export { escapeMarkdown } from "../../../providers/digest/text.ts";

export const unescapeMarkdown = (text: string): string => text.replace(/\\([!-/:-@[-`{-~])/g, "$1");

/** A replacement for part of a text. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Of edits that overlap, the first is made. */
export function applyEdits(text: string, edits: Edit[]): string {
  let result = "";
  let cursor = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start < cursor) continue;
    result += text.slice(cursor, edit.start) + edit.text;
    cursor = edit.end;
  }
  return result + text.slice(cursor);
}

export const spanOf = ({ position }: Nodes) => ({ start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 });

export const textOf = (node: Nodes): string =>
  "value" in node ? node.value : "children" in node ? node.children.map(textOf).join("") : "";

export const headingsOf = (markdown: string, depth: number): string[] =>
  fromMarkdown(markdown).children.flatMap((node) =>
    node.type === "heading" && node.depth === depth ? [textOf(node)] : [],
  );
