import { randomUUID } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";
import { sql } from "kysely";
import type { Queue } from "./queue.ts";
import type { Sql } from "./schema.ts";
import { CHANNEL, type Signals } from "./signals.ts";

const PROBE_MS = 2000;
export const POLL_MS = 250;

/** Each wake of the inbox makes its watchers list it again, so it is polled less often than runs are. */
const INBOX_POLL_MS = 2000;

export interface Listener {
  polls: boolean;
  close(): Promise<void>;
}

/**
 * Hears of other servers' commits. A pooler in transaction mode accepts LISTEN and then delivers nothing,
 * so this sends itself a notification, and polls if that does not arrive.
 */
export async function listen(db: Sql, queue: Queue, signals: Signals): Promise<Listener> {
  const probe = randomUUID();
  let onProbe = () => {};
  let heard = false;
  const connection = await queue.listen(
    CHANNEL,
    (payload) => {
      if (payload !== probe) return signals.receive(payload);
      heard = true;
      onProbe();
    },
    () => {
      signals.wakeRuns();
      signals.wakeInbox();
    },
  );
  try {
    await sql`select pg_notify(${CHANNEL}, ${probe})`.execute(db);
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, heard ? 0 : PROBE_MS);
      onProbe = () => resolve(clearTimeout(timer));
    });
    // A busy process sees its timers before its sockets.
    await nextTurn();
  } finally {
    if (!heard) await connection?.close();
  }
  if (heard) return { polls: false, close: async () => connection?.close() };

  // The pooler tends to reuse the session that took the LISTEN, and would warn of each notification sent to it.
  await sql`unlisten *`.execute(db);
  const timers = [
    setInterval(() => signals.wakeRuns(), POLL_MS),
    setInterval(() => signals.wakeInbox(), INBOX_POLL_MS),
  ];
  return { polls: true, close: async () => timers.forEach(clearInterval) };
}
