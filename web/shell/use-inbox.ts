import { useEffect, useState } from "preact/hooks";
import type { Client } from "../../client/index.ts";

/** The live count of pending approvals. Its connection also tells whether the server is there. */
export function useInbox(galley: Client) {
  const [inbox, setInbox] = useState<{ pending: number }>();
  const [connected, setConnected] = useState(true);
  useEffect(() => {
    const stop = new AbortController();
    const watch = async () => {
      for await (const count of galley.approvals.watch({ signal: stop.signal, onConnection: setConnected }))
        setInbox(count);
    };
    watch().catch(() => setConnected(false));
    return () => stop.abort();
  }, [galley]);
  return { inbox, connected };
}
