import { type Block, toBlocks } from "./blocks.ts";
import { findFurniture, isHidden } from "./furniture.ts";
import { locateArticle, withoutWrappers } from "./locate-article.ts";
import type { Element } from "./tree.ts";
import { trimArticle } from "./trim-article.ts";

/** The paragraphs of a page's article, without its headline. A page that has no article gives what text it has. */
export function extractArticle(root: Element, title = ""): Block[] {
  const visible = toBlocks(root, isHidden);
  const headline = visible.find((block) => block.kind === "heading" && block.text === title)?.element;
  const furniture = withoutWrappers(findFurniture(root), visible, headline);
  const blocks = locateArticle(root, visible, furniture).flatMap((part) =>
    toBlocks(part, (element) => element !== part && (isHidden(element) || furniture.has(element))),
  );
  const article = trimArticle(blocks, title);
  return article.length > 0 ? article : blocks;
}
