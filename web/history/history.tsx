import { useState } from "preact/hooks";
import type { Run } from "../../client/index.ts";
import { useDesk } from "../shell/desk.ts";
import { runLink } from "../shell/route.ts";
import { useTitle } from "../shell/use-title.ts";
import { Empty } from "../ui/empty.tsx";
import { Problem } from "../ui/notice.tsx";
import { readPages } from "../ui/read-pages.ts";
import { Segments } from "../ui/segments.tsx";
import { Status } from "../ui/status.tsx";
import { useLoad } from "../ui/use-load.ts";
import { usePulse } from "../ui/use-pulse.ts";
import { useSettled } from "../ui/use-settled.ts";
import { When } from "../ui/when.tsx";
import { counted, dollars, humanise } from "../ui/words.ts";

const FILTERS = ["all", "running", "waiting", "completed", "failed", "cancelled"] as const;
const REFRESH_MS = 5000;

export function History() {
  const { galley, inbox } = useDesk();
  const [typed, setTyped] = useState("");
  const [filter, setFilter] = useState<(typeof FILTERS)[number]>("all");
  const [pages, setPages] = useState(1);
  const search = useSettled(typed.trim()) || undefined;
  const status = filter === "all" ? undefined : filter;
  // No stream tells of every run's end, so the list is read again while it is in view.
  const pulse = usePulse(REFRESH_MS);
  const { value: runs, error } = useLoad(
    () => readPages((cursor) => galley.runs.list({ search, status, cursor, brief: true }), pages),
    [search, status, pages, inbox, pulse],
  );
  useTitle("History");

  return (
    <div class="page stack">
      <h1>History</h1>
      <div class="spread filters">
        <input
          type="search"
          aria-label="Search by topic"
          placeholder="Search by topic"
          aria-keyshortcuts="/"
          maxLength={200}
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
        <Segments
          label="Status"
          value={filter}
          onChange={setFilter}
          options={FILTERS.map((each) => [each, humanise(each)])}
        />
      </div>
      <Problem error={error} />
      <p class="unseen" role="status">
        {runs && `${counted(runs.items.length, "run")} shown`}
      </p>
      {runs?.items.length === 0 && <Empty title={search || status ? "No run matches" : "No runs yet"} />}
      {runs && runs.items.length > 0 && (
        <ol class="ledger">
          {runs.items.map((run) => (
            <Row key={run.id} run={run} />
          ))}
        </ol>
      )}
      {runs?.nextCursor && (
        <div class="row end">
          <button type="button" onClick={() => setPages(pages + 1)}>
            Show older runs
          </button>
        </div>
      )}
    </div>
  );
}

function Row({ run: { id, title, workflow, writer, status, error, usage, forkedFrom, createdAt } }: { run: Run }) {
  const facts = [
    writer ?? `Workflow: ${workflow}`,
    forkedFrom && "fork",
    usage.tokens > 0 && counted(usage.tokens, "token"),
    usage.usd && dollars(usage.usd),
  ];
  return (
    <li class="past">
      <div>
        <a href={runLink(id)} dir="auto">
          {title ?? humanise(workflow)}
        </a>
        <p class="hint">{error?.message ?? facts.filter(Boolean).join(" · ")}</p>
      </div>
      <Status status={status} />
      <When at={createdAt} />
    </li>
  );
}
