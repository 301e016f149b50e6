import { setMaxListeners } from "node:events";
import { patiently } from "../storage/patiently.ts";
import { hasEnded, type LogEvent } from "../storage/records.ts";
import type { Storage } from "../storage/storage.ts";
import { Wakeup } from "./wakeup.ts";

const PAGE = 200;

/**
 * A run's events after `seq`, each once and in order, until the run has ended or the signal aborts.
 * It reads the log only when asked for more, so a slow watcher holds one page and delays nobody.
 */
export async function* watch(storage: Storage, runId: string, seq: number, signal: AbortSignal) {
  // One signal, such as a socket's, may end any number of watchers.
  setMaxListeners(0, signal);
  const wakeup = new Wakeup();
  const stopListening = storage.signals.onRun(runId, wakeup.call);
  const read = <Found>(query: () => Promise<Found>) => patiently(query, () => signal.aborted);
  let cursor = seq;
  try {
    while (!signal.aborted) {
      const events: LogEvent[] = await read(() => storage.events.after(runId, cursor, PAGE));
      for (const event of events) {
        if (signal.aborted) return;
        yield event;
      }
      const last = events.at(-1);
      cursor = last?.seq ?? cursor;
      if (events.length === PAGE) continue;

      // `run.failed` is the end only if no retry has followed it.
      if (!last || last.type.startsWith("run.")) {
        const run = await read(() => storage.runs.position(runId));
        if (!run || (hasEnded(run.status) && run.seq <= cursor)) return;
        if (run.seq > cursor) continue;
      }
      await wakeup.wait(signal);
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    stopListening();
  }
}
