import { useState } from "preact/hooks";
import { useDesk } from "../shell/desk.ts";
import { Field } from "../ui/field.tsx";
import { Problem, Warnings } from "../ui/notice.tsx";
import { useLoad } from "../ui/use-load.ts";
import { DecisionBar } from "./decision-bar.tsx";
import { EditToggle } from "./edit-toggle.tsx";
import { Illustration } from "./illustration.tsx";
import type { ContentQuestion, Picture } from "./question.ts";
import { type ReviewProps, useReview } from "./use-review.ts";

export function ImageReview(props: ReviewProps<ContentQuestion & { value: Picture }>) {
  const { runId, details } = props.question;
  const run = useDesk().galley.run(runId);
  const review = useReview<Picture>(props);
  const [editing, setEditing] = useState(false);
  const { value } = review;
  // A page reuses an image whose address it has shown, so a redone one needs its version.
  const file = useLoad(async () => (await run.artifacts()).find(({ name }) => name === value.artifact), []);
  return (
    <section class="review piece" aria-label={`${review.name} to review`}>
      <header class="spread">
        <h2>{review.name}</h2>
      </header>
      <Warnings warnings={details.warnings} />
      <Problem error={file.error} />
      {file.value && <Illustration src={run.artifactUrl(value.artifact, file.value.version)} alt={value.alt} />}
      {editing && (
        <div class="stack tight">
          <Field label="Alt text">
            <textarea
              rows={2}
              maxLength={1000}
              value={value.alt}
              onInput={(event) => review.edit({ ...value, alt: event.currentTarget.value })}
            />
          </Field>
          <Field label="Prompt" hint="A changed prompt draws the image again, and the result is not reviewed.">
            <textarea
              rows={3}
              maxLength={4000}
              value={value.prompt}
              onInput={(event) => review.edit({ ...value, prompt: event.currentTarget.value })}
            />
          </Field>
        </div>
      )}
      <DecisionBar
        review={review}
        reviseLabel="Redo"
        rejection="Only this image is dropped. The rest of the run goes on."
      >
        <EditToggle editing={editing} onChange={setEditing} />
      </DecisionBar>
    </section>
  );
}
