import { CompiledQuery } from "kysely";
import type { Sql } from "../schema.ts";
import type { Draft } from "./draft.ts";
import type { Fence } from "./fence.ts";
import type { Receipt } from "./receipts.ts";
import { toRows } from "./to-rows.ts";

/**
 * The arguments of `galley.commit`: a list for each kind of row that there is any of, and the large values, one to a
 * line. Those are JSON already, so they hold no line break, and neither side has to escape or parse them again.
 */
export function toBatch(drafts: Draft[], fence: Fence, notifications: string[], receipt: Receipt): [string, string] {
  const lines: string[] = [];
  const lists: Record<string, unknown[]> = notifications.length > 0 ? { notifications } : {};
  // Runs are locked in id order, so that two servers' groups cannot deadlock.
  for (const draft of drafts.toSorted((one, other) => (one.run.id < other.run.id ? -1 : 1))) {
    for (const [kind, rows] of Object.entries(toRows(draft, lines))) {
      if (rows.length === 0) continue;
      const list = lists[kind] ?? [];
      for (const row of rows) list.push(row);
      lists[kind] = list;
    }
  }
  const claims = [...fence.passed.values()].map(({ claim, finishes }) => ({
    id: claim.id,
    retry_count: claim.retryCount,
    finishes,
  }));
  return [JSON.stringify({ ...receipt, ...lists, claims }), lines.join("\n")];
}

/** One statement, which outside a transaction is also its own commit. */
export async function writeBatch(db: Sql, batch: [string, string]): Promise<void> {
  await db.executeQuery(CompiledQuery.raw("select galley.commit($1::text::jsonb, $2)", batch));
}
