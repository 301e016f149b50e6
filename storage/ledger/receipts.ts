/**
 * When a connection breaks during COMMIT, only the database knows whether the transaction was made.
 * So each one leaves a receipt in its writer's row, to be looked for over a new connection.
 */
import { sql } from "kysely";
import type { Sql } from "../schema.ts";

export interface Receipt {
  writer: string;
  receipt: string;
}

export const leaveReceipt = ({ writer, receipt }: Receipt) => sql`
  insert into galley.receipts values (${writer}, ${receipt}, now())
  on conflict (writer) do update set receipt = excluded.receipt, at = excluded.at`;

/** A write and not a read, so that it waits for the transaction in doubt to end, even if that one made the row. */
export async function hasReceipt(db: Sql, { writer, receipt }: Receipt): Promise<boolean> {
  const { rows } = await sql<{ receipt: string }>`
    insert into galley.receipts values (${writer}, ${writer}, now())
    on conflict (writer) do update set at = excluded.at returning receipt`.execute(db);
  return rows[0]?.receipt === receipt;
}

/** Every start of a server adds a row, and a receipt is of use only for seconds. */
export async function dropOldReceipts(db: Sql): Promise<void> {
  await sql`delete from galley.receipts where at < now() - interval '1 day'`.execute(db);
}
