import { useState } from "preact/hooks";
import { Warnings } from "../ui/notice.tsx";
import { DecisionBar } from "./decision-bar.tsx";
import { EditToggle } from "./edit-toggle.tsx";
import { Editor } from "./editor.tsx";
import { PostLength, PostPreview } from "./post-preview.tsx";
import type { ContentQuestion } from "./question.ts";
import { type ReviewProps, useReview } from "./use-review.ts";

export function PostReview(props: ReviewProps<ContentQuestion & { value: string }>) {
  const { channel = "", warnings } = props.question.details;
  const review = useReview<string>(props);
  const [editing, setEditing] = useState(false);
  return (
    <section class="review piece" aria-label={`${review.name} to review`}>
      <header class="spread">
        <h2>{review.name}</h2>
        <PostLength channel={channel} text={review.value} />
      </header>
      <Warnings warnings={warnings} />
      <PostPreview channel={channel} text={review.value}>
        {editing && (
          <Editor label={review.name} value={review.value} onChange={review.edit} onLeave={() => setEditing(false)} />
        )}
      </PostPreview>
      <DecisionBar review={review} rejection="Only this post is dropped. The rest of the run goes on.">
        <EditToggle editing={editing} onChange={setEditing} />
      </DecisionBar>
    </section>
  );
}
