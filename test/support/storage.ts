import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openStorage } from "../../storage/storage.ts";
import { createDatabase, postgresUrl } from "./postgres.ts";

/** The databases that this machine can test on. */
export const databases = postgresUrl ? ["PGlite", "Postgres"] : ["PGlite"];

/** An empty home for Galley's data. `open` may be called again, as a restart or a second server would. */
export async function createSite(database) {
  const dataDir = await mkdtemp(join(tmpdir(), "galley-"));
  const postgres = database === "Postgres" ? await createDatabase() : undefined;
  const settings = { dataDir, databaseUrl: postgres?.url };
  const errors = [];
  const opened = new Set();
  return {
    settings,
    /** The background faults of everything opened here. */
    errors,
    async open(options = {}) {
      const storage = await openStorage({ ...settings, onError: (error) => errors.push(error), ...options });
      const closable = { ...storage, close: async () => void (opened.delete(closable) && (await storage.close())) };
      opened.add(closable);
      return closable;
    },
    async remove() {
      for (const storage of opened) await storage.close();
      await postgres?.drop();
      await rm(dataDir, { recursive: true, force: true });
    },
  };
}
