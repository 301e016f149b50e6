import { ValueView } from "../../forms/value-view.tsx";
import { Review } from "../../review/review.tsx";
import { CopyButton } from "../../ui/copy-button.tsx";
import { humanise } from "../../ui/words.ts";
import type { Watched } from "../use-run.ts";

/** A run of any workflow but the content one: what it asks, what it writes, and what went in and came out. */
export function Overview({ watched: { run, log } }: { watched: Watched }) {
  const { ending } = log;
  return (
    <div class="overview stack">
      {log.pending.map((question) => (
        <Review key={question.id} question={question} />
      ))}
      {ending?.type === "run.completed" && (
        <section class="piece" aria-label="Output">
          <header class="spread">
            <h2>Output</h2>
            <CopyButton text={JSON.stringify(ending.data.output, null, 2)} what="output" />
          </header>
          <ValueView value={ending.data.output} />
        </section>
      )}
      {[...log.activations].map(
        ([id, { step, text }]) =>
          text && (
            <div key={id} class="piece">
              <header>
                <h2>{humanise(step)}</h2>
              </header>
              <ValueView value={text} />
            </div>
          ),
      )}
      <section class="piece" aria-label="Input">
        <header>
          <h2>Input</h2>
        </header>
        <ValueView value={run.input} />
      </section>
    </div>
  );
}
