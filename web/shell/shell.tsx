import { useEffect, useRef, useState } from "preact/hooks";
import type { About, Client } from "../../client/index.ts";
import { History } from "../history/history.tsx";
import { Inbox } from "../inbox/inbox.tsx";
import { useDrafts } from "../review/drafts.ts";
import { RunPage } from "../run/run-page.tsx";
import { StartPage } from "../start/start-page.tsx";
import { Empty } from "../ui/empty.tsx";
import { useStored } from "../ui/use-stored.ts";
import { type Desk, DeskContext } from "./desk.ts";
import { Masthead } from "./masthead.tsx";
import { Preferences } from "./preferences.tsx";
import { useRoute } from "./route.ts";
import { useShortcuts } from "./shortcuts.ts";
import type { Theme } from "./theme.ts";
import { useInbox } from "./use-inbox.ts";

const TOAST_MS = 4000;

interface Props {
  galley: Client;
  about: About;
  theme: Theme;
  onSignedOut(): void;
}

export function Shell({ galley, about, theme, onSignedOut }: Props) {
  const [section = "inbox", id, tab] = useRoute();
  const { inbox, connected } = useInbox(galley);
  const drafts = useDrafts();
  const [title, setTitle] = useState("");
  const [toast, setToast] = useState<{ message: string }>();
  const [preferring, setPreferring] = useState(false);
  const [shortcuts, setShortcuts] = useStored("shortcuts", true);
  useShortcuts(shortcuts);

  useEffect(() => {
    document.title = `${inbox?.pending ? `(${inbox.pending}) ` : ""}${title && `${title} · `}Galley`;
  }, [inbox, title]);
  useEffect(() => {
    const timer = setTimeout(() => setToast(undefined), TOAST_MS);
    return () => clearTimeout(timer);
  }, [toast]);

  // A new screen starts at its top, for the eye and for a screen reader.
  const main = useRef<HTMLElement>(null);
  const screen = section === "runs" ? `runs/${id}` : section;
  const shown = useRef(screen);
  useEffect(() => {
    if (shown.current === screen) return;
    shown.current = screen;
    scrollTo(0, 0);
    if (!main.current?.contains(document.activeElement)) main.current?.focus({ preventScroll: true });
  }, [screen]);

  const desk: Desk = {
    galley,
    about,
    inbox,
    drafts,
    setTitle,
    may: (permission) => about.caller.may.includes(permission),
    announce: (message) => setToast({ message }),
  };
  return (
    <DeskContext.Provider value={desk}>
      <button type="button" class="skip" onClick={() => main.current?.focus()}>
        Skip to the content
      </button>
      <Masthead section={section} onPreferences={() => setPreferring(true)} />
      <main ref={main} tabIndex={-1}>
        <Screen section={section} id={id} tab={tab} />
      </main>
      <div class="toasts" role="status">
        {!connected && <p>Galley cannot be reached. Reconnecting…</p>}
        {toast && <p>{toast.message}</p>}
      </div>
      {preferring && (
        <Preferences {...{ theme, shortcuts, setShortcuts, onSignedOut }} onClose={() => setPreferring(false)} />
      )}
    </DeskContext.Provider>
  );
}

function Screen({ section, id, tab }: { section: string; id?: string; tab?: string }) {
  if (section === "inbox") return <Inbox chosen={id} />;
  if (section === "new") return <StartPage example={id === "example"} />;
  if (section === "runs") return id ? <RunPage key={id} id={id} tab={tab} /> : <History />;
  return (
    <Empty title="There is no such page" level="h1">
      <a class="button" href="#/inbox">
        Go to the inbox
      </a>
    </Empty>
  );
}
