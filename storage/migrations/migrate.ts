import { type Migration, Migrator, sql } from "kysely";
import type { Sql } from "../schema.ts";
import { initial } from "./0001-initial.ts";

/** Released migrations are never edited: a change is a new entry. */
const migrations: Record<string, Migration> = {
  "0001-initial": initial,
};

/** "galley" in ASCII. */
const MIGRATION_LOCK = 0x67616c6c6579;

/** Brings the schema up to date. Safe when servers start together; refuses a schema from a newer Galley. */
export async function migrate(db: Sql): Promise<void> {
  // Kysely locks while it migrates, but not while it creates the schema and its own tables. One transaction
  // under our lock covers both, and leaves nothing behind if the process is killed half way.
  await db.transaction().execute(async (transaction) => {
    await sql`select pg_advisory_xact_lock(${sql.lit(MIGRATION_LOCK)})`.execute(transaction);
    await refuseNewerSchema(transaction);
    const { error } = await new Migrator({
      db: transaction,
      provider: { getMigrations: async () => migrations },
      migrationTableSchema: "galley",
      disableTransactions: true,
    }).migrateToLatest();
    if (error) throw error;
  });
}

async function refuseNewerSchema(db: Sql): Promise<void> {
  const table = await sql<{ name: string | null }>`select to_regclass('galley.kysely_migration') as name`.execute(db);
  if (!table.rows[0]?.name) return;
  const applied = await sql<{ name: string }>`select name from galley.kysely_migration`.execute(db);
  const unknown = applied.rows.find(({ name }) => !Object.hasOwn(migrations, name));
  if (unknown) {
    throw new Error(
      `This database was upgraded by a newer Galley (migration ${unknown.name}). Run that version or a later one.`,
    );
  }
}
