import { Icon } from "../ui/icon.tsx";
import { useDesk } from "./desk.ts";

export function Masthead({ section, onPreferences }: { section: string; onPreferences(): void }) {
  const { inbox, may } = useDesk();
  const current = (name: string) => (section === name ? "page" : undefined);
  return (
    <header class="masthead">
      <a class="wordmark" href="#/">
        Galley
      </a>
      <nav aria-label="Desk">
        <a href="#/inbox" aria-current={current("inbox")} aria-keyshortcuts="i">
          Inbox{" "}
          {inbox?.pending ? (
            <span class="count">
              {inbox.pending}
              <span class="unseen"> waiting</span>
            </span>
          ) : null}
        </a>
        <a href="#/runs" aria-current={current("runs")} aria-keyshortcuts="h">
          History
        </a>
        {may("write") && (
          <a class="button new-run" href="#/new" aria-current={current("new")} aria-keyshortcuts="n">
            <Icon name="plus" />
            <span>New run</span>
          </a>
        )}
      </nav>
      <button
        type="button"
        class="quiet square"
        aria-label="Preferences and shortcuts"
        title="Preferences and shortcuts"
        aria-keyshortcuts="?"
        onClick={onPreferences}
      >
        <Icon name="sliders" />
      </button>
    </header>
  );
}
