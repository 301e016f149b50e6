import type { ConstructorOptions } from "pg-boss";
import type { Sql } from "../schema.ts";

/** An open Postgres, embedded or not. */
export interface Database {
  sql: Sql;
  /** For people, with no password in it. */
  description: string;
  /** True when no other process can have it open. */
  exclusive: boolean;
  /** How pg-boss reaches the same database. */
  queueOptions: ConstructorOptions;
  close(): Promise<void>;
}
