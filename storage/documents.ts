import { digest, type Sql } from "./schema.ts";

/** Small named JSON values that outlive runs. */
export interface Collection<Value> {
  get(key: string): Promise<Value | undefined>;
  put(key: string, value: Value): Promise<void>;
  /** Returns whether there was one. */
  delete(key: string): Promise<boolean>;
  /** In order of key. */
  list(): Promise<Value[]>;
}

export function collection<Value>(db: Sql, name: string): Collection<Value> {
  const values = db.selectFrom("galley.documents").select(["key", "value"]).where("collection", "=", name);
  return {
    async get(key) {
      const row = await values.where("digest", "=", digest(key)).executeTakeFirst();
      return row && JSON.parse(row.value);
    },
    async put(key, value) {
      const content = { value: JSON.stringify(value), updated_at: new Date() };
      await db
        .insertInto("galley.documents")
        .values({ collection: name, digest: digest(key), key: JSON.stringify(key), ...content })
        .onConflict((conflict) => conflict.columns(["collection", "digest"]).doUpdateSet(content))
        .execute();
    },
    async delete(key) {
      const { numDeletedRows } = await db
        .deleteFrom("galley.documents")
        .where("collection", "=", name)
        .where("digest", "=", digest(key))
        .executeTakeFirstOrThrow();
      return numDeletedRows > 0n;
    },
    async list() {
      // Sorted here, because a database sorts by its own locale.
      const rows = (await values.execute()).map(({ key, value }) => ({ key: JSON.parse(key), value }));
      return rows.sort((one, other) => (one.key < other.key ? -1 : 1)).map(({ value }) => JSON.parse(value));
    },
  };
}
