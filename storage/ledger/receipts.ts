/**
 * When a connection breaks during a commit, only the database knows whether it was made.
 * So each one leaves its number in its writer's row, to be looked for over a new connection.
 */
import { sql } from "kysely";
import type { Sql } from "../schema.ts";

export interface Receipt {
  writer: string;
  /** Rises with each of the writer's commits. */
  number: number;
}

/** The answer is final: it waits for a commit that is under way, and uses up the number of one that has not arrived. */
export async function hasReceipt(db: Sql, { writer, number }: Receipt): Promise<boolean> {
  const { rows } = await sql<{ made: boolean }>`
    insert into galley.receipts as receipt values (${writer}, ${number}, false, now())
    on conflict (writer) do update
    set number = excluded.number, made = receipt.made and receipt.number = excluded.number, at = excluded.at
    where receipt.number <= excluded.number
    returning made`.execute(db);
  return rows[0]?.made === true;
}

/** Every start of a server adds rows, and a receipt is of use only for seconds. */
export async function dropOldReceipts(db: Sql): Promise<void> {
  await sql`delete from galley.receipts where at < now() - interval '1 day'`.execute(db);
}
