import { type Element, findAll, parseHtml } from "./tree.ts";

/** One paragraph of the text as a browser would lay it out. */
export interface Block {
  kind: "paragraph" | "heading" | "item" | "row" | "code";
  text: string;
  /** The innermost block-level element around the text. */
  element: Element;
  /** The share of the text that is inside links, from 0 to 1. */
  linkShare: number;
}

const BLOCK_TAG =
  /^(address|article|aside|blockquote|body|caption|center|d[dlt]|details|dialog|div|fieldset|figcaption|figure|footer|form|h[1-6r]|header|hgroup|legend|li|main|menu|nav|[ou]l|p|pre|section|summary|table|t[dhr]|tbody|tfoot|thead)$/;
const UNSEEN_TAG =
  /^(head|title|script|style|noscript|template|svg|canvas|iframe|object|embed|audio|video|select|textarea|button|datalist|noembed|noframes|rt|rp|annotation)$/;

/** Splits a tree into paragraphs, leaving out what no reader sees and every element that `skip` names. */
export function toBlocks(root: Element, skip: (element: Element) => boolean = () => false): Block[] {
  const blocks: Block[] = [];
  let text = "";
  let linked = 0;
  // Kept apart because looking at the end of `text` copies all of it.
  let atLineStart = true;

  function append(piece: string) {
    text += piece;
    if (piece !== "") atLineStart = piece.endsWith("\n");
  }

  function flush(element: Element) {
    const kind = kindOf(element);
    const linkShare = linked / (visibleLength(text) || 1);
    for (const part of kind === "code" ? [text] : text.split(/\n\s*\n/)) {
      const tidy = kind === "code" ? part.replace(/^\n+/, "").trimEnd() : collapse(part);
      if (tidy !== "") blocks.push({ kind, text: tidy, element, linkShare });
    }
    text = "";
    linked = 0;
  }

  function visit(node: Element | string, block: Element, inLink: boolean, joined: boolean) {
    if (typeof node === "string") {
      append(block.tag === "pre" ? node : node.replace(/\s+/g, " "));
      if (inLink) linked += visibleLength(node);
      return;
    }
    if (UNSEEN_TAG.test(node.tag)) return;
    const isBlock = BLOCK_TAG.test(node.tag);
    const opens = isBlock && !joined;
    if (opens) flush(block);
    if (skip(node)) return;
    if (node.tag === "br") append(block.tag === "tr" ? " " : "\n");
    if (isBlock && joined && text !== "") append(separator(node, block, atLineStart));
    const link = inLink || (node.tag === "a" && node.attributes.href !== undefined);
    const joins = joined || node.tag === "pre" || isDataRow(node);
    for (const child of node.children) visit(child, opens ? node : block, link, joins);
    if (opens) flush(node);
  }

  visit(root, root, false, false);
  flush(root);
  return blocks;
}

export function toText(blocks: Block[]): string {
  return blocks.map((block) => block.text).join("\n\n");
}

/** All the text of a fragment that is known to hold nothing but content. */
export function htmlToText(html: string): string {
  return toText(toBlocks(parseHtml(html)));
}

function separator(element: Element, block: Element, atLineStart: boolean): string {
  if (block.tag === "pre") return atLineStart ? "" : "\n";
  return /^t[dh]$/.test(element.tag) && element.parent?.children.find((cell) => typeof cell !== "string") !== element
    ? " | "
    : " ";
}

/** A row of values, as opposed to a row of a table that lays out the page. */
function isDataRow(element: Element): boolean {
  if (element.tag !== "tr") return false;
  const cells = element.children.filter((cell) => typeof cell !== "string");
  const parts = (cell: Element) => findAll(cell, ({ tag }) => tag === "br" || BLOCK_TAG.test(tag));
  const isValue = (inside: Element[]) => inside.length <= 2 && inside.every(({ tag }) => tag !== "pre");
  return cells.length > 1 && cells.every((cell) => isValue(parts(cell)));
}

function kindOf({ tag, parent }: Element): Block["kind"] {
  if (/^h[1-6]$/.test(tag)) return "heading";
  if (tag === "pre") return "code";
  if (tag === "tr") return "row";
  return tag === "li" || parent?.tag === "li" ? "item" : "paragraph";
}

function collapse(text: string): string {
  return text.replace(/[\s\u200b]+/g, (space) => (space.includes("\n") ? "\n" : space === "\u200b" ? "" : " ")).trim();
}

function visibleLength(text: string): number {
  return text.replace(/\s+/g, "").length;
}
