import type { ConstructorOptions } from "pg-boss";
import type { Sql } from "../schema.ts";

/**
 * A batched read looks costly enough to be compiled, which takes a hundred times as long as the read. And a queue's
 * statistics are always out of date: when they say that it is short, a claim would gather and sort all of it.
 */
export const PLANNER_SETTINGS = "set jit = off; set enable_bitmapscan = off";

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
