import { h } from "preact";
import { useMemo } from "preact/hooks";
import { counted } from "../ui/words.ts";
import { compare } from "./compare.ts";

/** Fewer unchanged paragraphs than this are quicker to read past than to unfold. */
const FEWEST_FOLDED = 3;

/** Two texts as one, with what was taken out and put in marked, and long unchanged stretches folded away. */
export function Difference({ before, after }: { before: string; after: string }) {
  const changes = useMemo(() => compare(before, after), [before, after]);
  if (before === after) return <p class="hint">These two are the same.</p>;
  return (
    <div class="difference" dir="auto">
      {changes.map(({ kind, text }, at) =>
        kind === "same" ? (
          <Unchanged key={at} text={text} />
        ) : (
          h(kind === "added" ? "ins" : "del", { "data-says": `${kind}: ` }, text)
        ),
      )}
    </div>
  );
}

function Unchanged({ text }: { text: string }) {
  const [first, ...middle] = text.split(/(?<=\n\n)/);
  const last = middle.pop();
  if (middle.length < FEWEST_FOLDED) return <>{text}</>;
  return (
    <>
      {first}
      <details>
        <summary>{counted(middle.length, "unchanged paragraph")}</summary>
        {middle.join("")}
      </details>
      {last}
    </>
  );
}
