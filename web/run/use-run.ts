import { useEffect, useState } from "preact/hooks";
import type { ContentInput, Run, RunHandle } from "../../client/index.ts";
import { useDesk } from "../shell/desk.ts";
import { useLoad } from "../ui/use-load.ts";
import { RunLog } from "./run-log.ts";

/** A run on the screen: the record as it was loaded, and the log, which is live. */
export interface Watched {
  run: Run;
  handle: RunHandle;
  log: RunLog;
  /** The input of a content run, with its defaults filled in. Other workflows have none. */
  content?: ContentInput & Required<Pick<ContentInput, "channels" | "images" | "review" | "sources">>;
  /** Loads the record and watches again. A failed run's stream has ended, and a retry does not reopen it. */
  reload(): void;
}

export function useRun(id: string): { watched?: Watched; error: unknown } {
  const handle = useDesk().galley.run(id);
  const { value: run, error, reload } = useLoad(() => handle.get(), [id]);
  const [log] = useState(() => new RunLog());
  const [shown, setShown] = useState(0);
  const [lost, setLost] = useState<unknown>();

  useEffect(() => {
    if (!run) return;
    const stop = new AbortController();
    let drawing = false;
    const show = () => {
      drawing = false;
      setShown(log.seq);
    };
    async function watch(caughtUpAt: number) {
      for await (const event of handle.events({ after: log.seq, signal: stop.signal })) {
        log.add(event);
        // The past is drawn once, whole, and the present at most once a frame.
        if (log.seq < caughtUpAt || drawing) continue;
        drawing = true;
        requestAnimationFrame(show);
      }
    }
    watch(run.seq).catch(setLost);
    // Another tab, or another person, may have retried it.
    const lookAgain = () => log.status === "failed" && reload();
    addEventListener("focus", lookAgain, stop);
    return () => stop.abort();
  }, [run]);

  if (!run || !shown || lost) return { error: lost ?? error };
  // The server stores a run's input as its workflow parsed it.
  const content = run.workflow === "content" ? (run.input as Watched["content"]) : undefined;
  return { watched: { run, handle, log, content, reload }, error: undefined };
}
