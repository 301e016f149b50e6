import { sql } from "kysely";
import { isId } from "../schema.ts";

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

export interface PageRequest {
  limit: number;
  cursor?: string;
}

export class BadCursorError extends Error {
  readonly code = "invalid_request";

  constructor() {
    super("cursor: not one that this server gave out. Pass the nextCursor of the previous page.");
  }
}

/** The rows past a cursor, in a list that is ordered by `created_at` and then `id`. */
export function past(cursor: string, direction: "asc" | "desc") {
  const [, time, id] = /^(\d{1,13})_(.+)$/.exec(cursor) ?? [];
  if (!id || !isId(id)) throw new BadCursorError();
  const operator = sql.raw(direction === "asc" ? ">" : "<");
  return sql<boolean>`(created_at, id) ${operator} (${new Date(Number(time))}::timestamptz, ${id}::uuid)`;
}

/** `found` was read with one row more than `limit`, which shows whether there is another page. */
export function toPage<Item extends { id: string; createdAt: string }>(found: Item[], limit: number): Page<Item> {
  const last = found.length > limit ? found[limit - 1] : undefined;
  return { items: found.slice(0, limit), nextCursor: last ? `${Date.parse(last.createdAt)}_${last.id}` : null };
}
