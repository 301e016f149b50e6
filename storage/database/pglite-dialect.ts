import type { PGlite, Transaction } from "@electric-sql/pglite";
import {
  type CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  type QueryResult,
} from "kysely";

/**
 * PGlite has one session, which pg-boss shares. A plain `begin` would pull pg-boss's statements into our
 * transaction, so each one runs inside `PGlite.transaction`, which makes every other statement wait.
 */
class Connection implements DatabaseConnection {
  readonly #pglite: PGlite;
  #open: { transaction: Transaction; end(): Promise<void> } | undefined;

  constructor(pglite: PGlite) {
    this.#pglite = pglite;
  }

  async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    const session = this.#open?.transaction ?? this.#pglite;
    const { rows, affectedRows } = await session.query<Row>(query.sql, [...query.parameters]);
    return { rows, numAffectedRows: BigInt(affectedRows ?? 0) };
  }

  streamQuery(): never {
    throw new Error("PGlite cannot stream a query.");
  }

  begin(): Promise<void> {
    return new Promise((begun, refused) => {
      const ended: Promise<void> = this.#pglite.transaction(
        (transaction) =>
          new Promise<void>((release) => {
            const end = () => {
              release();
              return ended;
            };
            this.#open = { transaction, end };
            begun();
          }),
      );
      ended.catch(refused);
    });
  }

  async end(how: "commit" | "rollback"): Promise<void> {
    const open = this.#open;
    this.#open = undefined;
    try {
      if (how === "rollback") await open?.transaction.rollback();
    } finally {
      await open?.end();
    }
  }
}

export function pgliteDialect(pglite: PGlite): Dialect {
  return {
    createAdapter: () => new PostgresAdapter(),
    createIntrospector: (db) => new PostgresIntrospector(db),
    createQueryCompiler: () => new PostgresQueryCompiler(),
    createDriver: () => ({
      init: async () => {},
      acquireConnection: async () => new Connection(pglite),
      beginTransaction: (connection: Connection) => connection.begin(),
      commitTransaction: (connection: Connection) => connection.end("commit"),
      rollbackTransaction: (connection: Connection) => connection.end("rollback"),
      releaseConnection: async () => {},
      destroy: async () => {},
    }),
  };
}
