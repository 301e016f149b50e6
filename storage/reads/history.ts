import { sql } from "kysely";
import type { Activation, Artifact, Cause, Item } from "../records.ts";
import type { Sql } from "../schema.ts";
import { toArtifact } from "./artifacts.ts";

/** All that a run has done, oldest first. */
export interface History {
  activations: { activation: Activation; parent: number | null; cause: Cause }[];
  items: (Item & { activation: number; index: number })[];
  artifacts: Artifact[];
}

/** As of one moment, though the run may be going on. */
export function readHistory(database: Sql, runId: string): Promise<History> {
  return database.transaction().execute(async (db) => {
    await sql`set transaction isolation level repeatable read`.execute(db);
    const activations = await db
      .selectFrom("galley.activations")
      .selectAll()
      .where("run_id", "=", runId)
      .orderBy("id")
      .execute();
    const items = await db.selectFrom("galley.items").selectAll().where("run_id", "=", runId).execute();
    const artifacts = await db
      .selectFrom("galley.artifacts")
      .selectAll()
      .where("run_id", "=", runId)
      .orderBy("version")
      .execute();
    return {
      activations: activations.map(({ id, step, status, state, parent, cause }) => ({
        activation: { id, step, status, ...JSON.parse(state) },
        parent,
        cause: JSON.parse(cause),
      })),
      items: items.map(({ fan_out, activation, index, position, event }) => ({
        fanOut: fan_out,
        activation,
        index,
        position,
        event: JSON.parse(event),
      })),
      artifacts: artifacts.map(toArtifact),
    };
  });
}
