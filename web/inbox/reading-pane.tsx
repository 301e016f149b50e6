import type { Approval } from "../../client/index.ts";
import { Outcome, Overtaken, useApproval } from "../review/overtaken.tsx";
import { pieceName } from "../review/question.ts";
import { Review } from "../review/review.tsx";
import { useDesk } from "../shell/desk.ts";
import { inboxLink, runLink } from "../shell/route.ts";
import { Icon } from "../ui/icon.tsx";
import { Notice } from "../ui/notice.tsx";
import { subjectOf } from "./queue.tsx";

interface Props {
  id: string;
  items: Approval[];
  previous?: Approval;
  next?: Approval;
  onDecided(): void;
}

export function ReadingPane({ id, items, previous, next, onDecided }: Props) {
  const { about, drafts } = useDesk();
  const listed = items.find((item) => item.id === id);
  // A link can name one that is decided, or is further down than the list has been read.
  const loaded = useApproval(id);
  const known = loaded && loaded.id !== id ? undefined : loaded;
  const approval = (known?.status === "pending" ? listed : undefined) ?? known ?? listed;
  const isPending = approval?.status === "pending";
  const isOurs = drafts.sending.includes(id) || drafts.all[id];
  return (
    <div class="work stack">
      <header class="spread pane-head">
        <a class="button quiet back" href={inboxLink()}>
          <Icon name="back" />
          Inbox
        </a>
        <p class="about" dir="auto" aria-live="polite">
          {approval && (
            <>
              <strong>{pieceName(approval, about)}</strong> {subjectOf(approval)}
            </>
          )}
        </p>
        <div class="row">
          {approval && (
            <a class="button quiet" href={runLink(approval.runId)} aria-keyshortcuts="o">
              Open the run
            </a>
          )}
          <Step to={previous} label="Previous" shortcut="k" />
          <Step to={next} label="Next" shortcut="j" />
        </div>
      </header>
      <Overtaken pending={items} />
      {isPending && <Review question={approval} onDecided={onDecided} />}
      {!isPending && known !== undefined && !isOurs && (
        <Notice urgent>
          <p>
            <Outcome approval={known} />
          </p>
        </Notice>
      )}
    </div>
  );
}

function Step({ to, label, shortcut }: { to?: Approval; label: string; shortcut: "j" | "k" }) {
  return (
    <button
      type="button"
      class="quiet square"
      aria-label={label}
      title={`${label} (${shortcut})`}
      aria-keyshortcuts={shortcut}
      aria-disabled={!to}
      onClick={() => to && location.replace(inboxLink(to.id))}
    >
      <Icon name={shortcut === "j" ? "down" : "up"} />
    </button>
  );
}
