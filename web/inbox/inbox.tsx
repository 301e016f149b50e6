import { useEffect, useRef } from "preact/hooks";
import type { Approval } from "../../client/index.ts";
import { Overtaken } from "../review/overtaken.tsx";
import { useDesk } from "../shell/desk.ts";
import { inboxLink } from "../shell/route.ts";
import { useTitle } from "../shell/use-title.ts";
import { Empty } from "../ui/empty.tsx";
import { Problem } from "../ui/notice.tsx";
import { useLoad } from "../ui/use-load.ts";
import { Queue } from "./queue.tsx";
import { ReadingPane } from "./reading-pane.tsx";
import { usePending } from "./use-pending.ts";
import { Welcome } from "./welcome.tsx";

export function Inbox({ chosen }: { chosen?: string }) {
  const { items, error, showMore, forget } = usePending();
  useTitle("Inbox");
  // The piece in view stays when someone else decides it. If the next slid into its place, a key could approve it unread.
  const first = useRef<string | undefined>(undefined);
  first.current = chosen ? undefined : (first.current ?? items?.[0]?.id);
  const current = chosen ?? first.current;
  useEffect(() => scrollTo(0, 0), [current]);

  if (!items)
    return (
      <div class="page narrow">
        <Problem error={error} />
      </div>
    );
  if (!current) return <NothingWaiting />;

  const at = items.findIndex(({ id }) => id === current);
  const [previous, next]: (Approval | undefined)[] = [items[at - 1], items[at + 1]];
  function moveOn(decided: string) {
    first.current = undefined;
    forget(decided);
    location.replace(inboxLink((next ?? previous)?.id));
  }
  return (
    <div class={chosen ? "inbox reading" : "inbox"}>
      <h1 class="unseen">Inbox</h1>
      <nav class="queue" aria-label="Waiting for a decision">
        <p class="heading" aria-hidden="true">
          Inbox
        </p>
        <Queue items={items} current={current} />
        {items.length === 0 && <p class="hint">Nothing is waiting.</p>}
        {showMore && (
          <button type="button" class="quiet" onClick={showMore}>
            Show more
          </button>
        )}
        <p class="hint legend">
          <kbd>j</kbd> <kbd>k</kbd> move <kbd>a</kbd> approve <kbd>?</kbd> more
        </p>
      </nav>
      <ReadingPane id={current} items={items} previous={previous} next={next} onDecided={() => moveOn(current)} />
    </div>
  );
}

function NothingWaiting() {
  const { galley, may } = useDesk();
  const { value: runs, error } = useLoad(() => galley.runs.list({ limit: 1, brief: true }), []);
  if (runs?.items.length === 0) return <Welcome />;
  return (
    <div class="page narrow stack">
      <Problem error={error} />
      <Overtaken pending={[]} />
      {runs && (
        <Empty title="Nothing is waiting" level="h1">
          <p>Pieces that need a decision arrive here by themselves, and the tab’s title counts them.</p>
          <div class="row">
            {may("write") && (
              <a class="button primary" href="#/new">
                Start a run
              </a>
            )}
            <a class="button" href="#/runs">
              See the history
            </a>
          </div>
        </Empty>
      )}
    </div>
  );
}
