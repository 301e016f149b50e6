import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import { parse, splitBlocks } from "./parse.ts";
import { type Mark, toElements } from "./to-elements.tsx";

/** `marks` are in the order of the text. */
export function Markdown({ text, marks }: { text: string; marks?: Mark[] }): ComponentChildren {
  return useMemo(() => {
    try {
      return toElements(parse(text), text, marks ?? []);
    } catch (error) {
      // Thousands of nested quotes or lists overflow the stack, and must still be readable.
      if (error instanceof RangeError) return <pre>{text}</pre>;
      throw error;
    }
  }, [text, marks]);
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
