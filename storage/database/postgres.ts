import { CompiledQuery, Kysely, PostgresDialect } from "kysely";
import pg from "pg";
import type { Tables } from "../schema.ts";
import type { Database } from "./database.ts";

const CONNECT_TIMEOUT_MS = 10_000;

export async function openPostgres(url: string, onError: (error: unknown) => void): Promise<Database> {
  const connection = { connectionString: url, application_name: "galley", connectionTimeoutMillis: CONNECT_TIMEOUT_MS };
  const pool = new pg.Pool({ ...connection, max: 8, keepAlive: true });
  pool.on("error", onError);
  // The pool listens only to idle clients. A busy one reports through its query, and would also crash the process.
  pool.on("connect", (client) => client.on("error", () => {}));

  const { host, pathname } = new URL(url);
  const description = `Postgres at ${host}${pathname}`;
  try {
    await pool.query("select 1");
  } catch (cause) {
    await pool.end();
    const reason = cause instanceof AggregateError ? cause.errors[0] : cause;
    throw new Error(`Cannot use ${description} (${reason.message}). Check DATABASE_URL.`, { cause });
  }

  const sql = new Kysely<Tables>({
    dialect: new PostgresDialect({
      pool,
      // A process that freezes inside a commit must not keep its runs locked.
      onCreateConnection: async (opened) => {
        await opened.executeQuery(CompiledQuery.raw("set idle_in_transaction_session_timeout = '15s'"));
      },
    }),
  });
  return { sql, description, exclusive: false, queueOptions: { ...connection, max: 2 }, close: () => pool.end() };
}
