import type { Sql } from "./schema.ts";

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
  const values = db.selectFrom("galley.documents").select("value").where("collection", "=", name);
  return {
    async get(key) {
      const row = await values.where("key", "=", JSON.stringify(key)).executeTakeFirst();
      return row && JSON.parse(row.value);
    },
    async put(key, value) {
      const content = { value: JSON.stringify(value), updated_at: new Date() };
      await db
        .insertInto("galley.documents")
        .values({ collection: name, key: JSON.stringify(key), ...content })
        .onConflict((conflict) => conflict.columns(["collection", "key"]).doUpdateSet(content))
        .execute();
    },
    async delete(key) {
      const { numDeletedRows } = await db
        .deleteFrom("galley.documents")
        .where("collection", "=", name)
        .where("key", "=", JSON.stringify(key))
        .executeTakeFirstOrThrow();
      return numDeletedRows > 0n;
    },
    async list() {
      return (await values.orderBy("key").execute()).map((row) => JSON.parse(row.value));
    },
  };
}
