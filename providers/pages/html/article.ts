import { type Block, toBlocks } from "./blocks.ts";
import { isFurniture, isHidden } from "./furniture.ts";
import { type Element, lineageOf } from "./tree.ts";

export function extractArticle(root: Element, title = ""): Block[] {
  const blocks = toBlocks(root, isHidden);
  const scores = new Map<Element, number>();
  for (const block of blocks) {
    let value = Math.max(0, block.text.length * (1 - block.linkShare) - 30);
    lineageOf(block.element).forEach((element, level) => {
      if (isFurniture(element)) value *= 0.2;
      scores.set(element, (scores.get(element) ?? 0) + value * 0.75 ** Math.max(0, level - 1));
    });
  }
  const [best = root] = [...scores].sort((a, b) => b[1] - a[1])[0] ?? [];
  return toBlocks(best, (element) => element !== best && (isHidden(element) || isFurniture(element))).filter(
    (block) => block.text !== title && block.linkShare < 0.8,
  );
}
