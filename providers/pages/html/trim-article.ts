import type { Block } from "./blocks.ts";

const LABEL = /^\W*(advertisement|sponsored( content)?|(story|article) continues below\b.{0,20}|loading|share( this)?)\W*$/i;
const POINTER = /^\W*(read (more|also|next)|related( \w+)?|see (also|more)|also (read|see)|more|watch|recommended)\s*[:|]/i;
const APPEAL =
  /\b(follow (us|me|him|her|them|@?\w+ on)|subscribe|sign up|newsletters?|click here|(be reached|reach \w+|contact \w+) at|like us on|all rights reserved)\b/i;
const APPEAL_LENGTH = 300;

/** Drops what stands inside an article's element without being marked: links to other pages, labels, closing appeals. */
export function trimArticle(blocks: Block[], title: string): Block[] {
  const isLink = (block?: Block) => block !== undefined && block.linkShare >= 0.8 && !/:\/\/|^www\./.test(block.text);
  const isAside = (block: Block, index: number) => {
    if (block.kind === "code" || block.kind === "row") return false;
    if (LABEL.test(block.text) || (block.linkShare > 0.3 && POINTER.test(block.text))) return true;
    if (block.kind === "heading") return block.text === title || (isLink(blocks[index + 1]) && isLink(blocks[index + 2]));
    return isLink(block);
  };
  const kept = blocks.filter((block, index) => !isAside(block, index));
  const end = kept.findLastIndex(
    ({ kind, text }) => kind !== "heading" && !(text.length < APPEAL_LENGTH && APPEAL.test(text)),
  );
  return kept.slice(0, end + 1);
}
