import type { Artifact } from "../records.ts";
import { MAX_INTEGER, type Sql, type Tables } from "../schema.ts";

export const toArtifact = (row: Tables["galley.artifacts"]): Artifact => ({
  name: row.name,
  version: row.version,
  contentType: row.content_type,
  size: row.size,
  sha256: row.sha256,
  activation: row.activation,
  createdAt: row.created_at.toISOString(),
});

export function artifactReads(db: Sql) {
  const of = (runId: string) =>
    db
      .selectFrom("galley.artifacts")
      .selectAll()
      .where("run_id", "=", runId)
      .orderBy("name")
      .orderBy("version", "desc");
  return {
    /** The newest version of each, by name. */
    async list(runId: string): Promise<Artifact[]> {
      return (await of(runId).distinctOn("name").execute()).map(toArtifact);
    },

    async get(runId: string, name: string, version?: number): Promise<Artifact | undefined> {
      let query = of(runId).where("name", "=", name);
      if (version !== undefined) query = query.where("version", "=", Math.min(version, MAX_INTEGER));
      const row = await query.limit(1).executeTakeFirst();
      return row && toArtifact(row);
    },
  };
}
