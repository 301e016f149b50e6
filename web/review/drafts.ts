import { useState } from "preact/hooks";
import { readStored, storedKeys, writeStored } from "../ui/stored.ts";

/** What a reviewer has typed for one approval, and not sent. */
export interface Draft {
  runId: string;
  value?: unknown;
  feedback?: string;
  /** `lost`: this browser's decision came second. `revised`: it asked for a revision, which carries no edit. */
  outcome?: "lost" | "revised";
}

export type Drafts = ReturnType<typeof useDrafts>;

const KEY = "draft.";

function readAll(): Record<string, Draft | undefined> {
  return Object.fromEntries(storedKeys(KEY).map((key) => [key.slice(KEY.length), readStored<Draft>(key)]));
}

/** Drafts by approval id. Each has a key of its own in storage, so that tabs do not overwrite each other's. */
export function useDrafts() {
  const [all, setAll] = useState(readAll);
  const [sending, setSending] = useState<string[]>([]);
  const [stored, setStored] = useState(true);

  function drop(id: string): void {
    // What another tab has typed since is that tab's to drop.
    if (JSON.stringify(readStored(KEY + id)) === JSON.stringify(all[id])) writeStored(KEY + id, undefined);
    setAll((last) => ({ ...last, [id]: undefined }));
  }

  return {
    all,
    /** Whether the last change reached the browser's storage. */
    stored,
    drop,
    put(id: string, draft: Draft): void {
      if (draft.value === undefined && !draft.feedback && !draft.outcome) {
        drop(id);
        return;
      }
      setStored(writeStored(KEY + id, draft));
      setAll((last) => ({ ...last, [id]: draft }));
    },
    /** A decision's event can arrive before its reply, and must not be taken for someone else's. */
    sending,
    setSending: (id: string, is: boolean) =>
      setSending((last) => (is ? [...last, id] : last.filter((each) => each !== id))),
  };
}
