import { useLayoutEffect, useRef } from "preact/hooks";
import type { Span } from "../markdown/clip.ts";

interface Props {
  label: string;
  value: string;
  /** What to select at first. */
  select?: Span;
  onChange(value: string): void;
  onLeave(): void;
}

/** Takes the place of the text that it edits, and the focus with it. */
export function Editor({ label, value, select, onChange, onLeave }: Props) {
  const area = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    const { start = 0, end = 0 } = select ?? {};
    // A browser scrolls to a caret as it gives the focus, and not to a selection.
    area.current?.setSelectionRange(start, start);
    area.current?.focus({ preventScroll: start === end });
    area.current?.setSelectionRange(start, end);
  }, [select]);
  return (
    <textarea
      ref={area}
      class="editor"
      dir="auto"
      aria-label={label}
      value={value}
      onInput={(event) => onChange(event.currentTarget.value)}
      onKeyDown={({ key }) => key === "Escape" && onLeave()}
    />
  );
}
