import { setMaxListeners } from "node:events";
import { patiently } from "../storage/patiently.ts";
import { hasEnded, type LogEvent } from "../storage/records.ts";
import type { Storage } from "../storage/storage.ts";
import { Wakeup } from "./wakeup.ts";

const PAGE = 200;

/**
 * A run's events after `seq`, each once and in order, until the run has ended or the signal aborts.
 * One that keeps up is fed what this process commits, and reads the log for the rest. It holds at most a page of each,
 * so a slow watcher grows no memory and delays nobody.
 */
export async function* watch(storage: Storage, runId: string, seq: number, signal: AbortSignal) {
  // One signal, such as a socket's, may end any number of watchers.
  setMaxListeners(0, signal);
  const wakeup = new Wakeup();
  let cursor = seq;
  /** What was committed since the last look, or undefined if only the log can tell. */
  let fed: LogEvent[] | undefined;
  const stopListening = storage.signals.onRun(runId, (events) => {
    if (events && fed && fed.length + events.length <= PAGE) fed.push(...events);
    else fed = undefined;
    wakeup.call();
  });

  async function look(): Promise<{ events: LogEvent[]; ended: boolean }> {
    const events = fed && following(fed, cursor);
    fed = [];
    if (events)
      return { events, ended: events.some(({ type }) => type === "run.completed" || type === "run.cancelled") };
    const stretch = await patiently(
      () => storage.events.stretch(runId, cursor, PAGE),
      () => signal.aborted,
    );
    if (!stretch) return { events: [], ended: true };
    const isAll = (stretch.events.at(-1)?.seq ?? cursor) >= stretch.seq;
    if (!isAll) {
      fed = undefined;
      wakeup.call();
    }
    return { events: stretch.events, ended: isAll && hasEnded(stretch.status) };
  }

  try {
    while (!signal.aborted) {
      const { events, ended } = await look();
      for (const event of events) {
        if (signal.aborted) return;
        cursor = event.seq;
        yield event;
      }
      if (ended) return;
      await wakeup.wait(signal);
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    stopListening();
  }
}

/** The events past the cursor, or undefined if they have a gap or leave it open whether the run has ended. */
function following(fed: LogEvent[], cursor: number): LogEvent[] | undefined {
  const events = fed.filter(({ seq }) => seq > cursor);
  const last = fed.at(-1);
  if (!last) return events;
  // `run.failed` is the end only if no retry has followed it.
  if (last.type === "run.failed" || (events.length === 0 && last.type.startsWith("run."))) return undefined;
  return events.length === 0 || last.seq === cursor + events.length ? events : undefined;
}
