import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import { parse, splitBlocks } from "./parse.ts";
import { type Mark, toElements } from "./to-elements.tsx";

/** Thousands of nested quotes or lists overflow the stack, and must still be readable. */
function unlessTooDeep<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** `marks` are in the order of the text. */
export function Markdown({ text, marks }: { text: string; marks?: Mark[] }): ComponentChildren {
  const tree = useMemo(() => unlessTooDeep(() => parse(text)), [text]);
  return useMemo(
    () => (tree && unlessTooDeep(() => toElements(tree, text, marks ?? []))) ?? <pre>{text}</pre>,
    [tree, marks],
  );
}

/** Text that is being written. Each new piece costs one block's work, however long the text is. */
export function GrowingMarkdown({ text }: { text: string }) {
  return (
    <>
      {splitBlocks(text).map((block, at) => (
        <Markdown key={at} text={block} />
      ))}
    </>
  );
}
